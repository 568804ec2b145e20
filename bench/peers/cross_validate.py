"""Prints scikit-learn's 10-fold error on an ARFF file. Usage: cross_validate.py FILE ESTIMATOR"""

import sys

import pandas as pd
from joblib import parallel_backend
from sklearn.model_selection import StratifiedKFold, cross_val_predict

from estimators import make
from load import read_table

path, name = sys.argv[1:]
table = read_table(path)
inputs = pd.get_dummies(table.iloc[:, :-1]).to_numpy(float)
classes = pd.factorize(table.iloc[:, -1])[0]
# Folds go to threads, which start far sooner than joblib's processes. Two estimators use all cores by themselves.
with parallel_backend("threading"):
    jobs = 1 if name in ("neighbour", "boosting") else -1
    predicted = cross_val_predict(make(name), inputs, classes, cv=StratifiedKFold(10, shuffle=True, random_state=1), n_jobs=jobs)
print((predicted != classes).mean())
