"""scikit-learn's counterparts of our learners."""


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
