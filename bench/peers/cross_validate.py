"""Prints scikit-learn's 10-fold error on an ARFF file. Usage: cross_validate.py FILE ESTIMATOR"""

import sys

import pandas as pd
from joblib import parallel_backend
from sklearn.model_selection import StratifiedKFold, cross_val_predict

from load import read_table


def scaled(estimator, scaler):
    from sklearn import pipeline, preprocessing

    return pipeline.make_pipeline(getattr(preprocessing, scaler)(), estimator)


def make(name):
    """Only what is used is imported, since importing counts."""
    if name == "tree":
        from sklearn.tree import DecisionTreeClassifier

        return DecisionTreeClassifier(criterion="entropy", random_state=1)
    if name == "bayes":
        from sklearn.naive_bayes import GaussianNB

        return GaussianNB()
    if name == "neighbour":
        from sklearn.neighbors import KNeighborsClassifier

        return scaled(KNeighborsClassifier(1), "MinMaxScaler")
    if name == "logistic":
        from sklearn.linear_model import LogisticRegression

        return scaled(LogisticRegression(max_iter=1000), "StandardScaler")
    if name == "svm":
        from sklearn.svm import SVC

        return scaled(SVC(kernel="linear"), "MinMaxScaler")
    from sklearn.ensemble import HistGradientBoostingClassifier, RandomForestClassifier

    return {"forest": RandomForestClassifier(100, random_state=1), "boosting": HistGradientBoostingClassifier(early_stopping=False)}[name]


path, name = sys.argv[1:]
table = read_table(path)
inputs = pd.get_dummies(table.iloc[:, :-1]).to_numpy(float)
classes = pd.factorize(table.iloc[:, -1])[0]
# Folds go to threads, which start far sooner than joblib's processes. Two estimators use all cores by themselves.
with parallel_backend("threading"):
    jobs = 1 if name in ("neighbour", "boosting") else -1
    predicted = cross_val_predict(make(name), inputs, classes, cv=StratifiedKFold(10, shuffle=True, random_state=1), n_jobs=jobs)
print((predicted != classes).mean())
