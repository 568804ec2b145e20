"""scikit-learn's counterparts of our learners, with the same settings."""


def scaled(estimator, scaler, has_gaps=False):
    from sklearn import pipeline, preprocessing

    steps = [getattr(preprocessing, scaler)(), estimator]
    if has_gaps:
        from sklearn.impute import SimpleImputer

        steps.insert(0, SimpleImputer())
    return pipeline.make_pipeline(*steps)


def make(name, has_classes, columns, has_gaps=False):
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

        return scaled(LogisticRegression(max_iter=1000), "StandardScaler", has_gaps)
    if name == "mlp":
        from sklearn.neural_network import MLPClassifier

        return scaled(MLPClassifier(100, max_iter=30, n_iter_no_change=30, random_state=1), "StandardScaler")
    if name in ("svm", "rbf"):
        from sklearn.svm import SVC

        return scaled(SVC(kernel="linear") if name == "svm" else SVC(gamma=0.5), "MinMaxScaler")
    from sklearn import ensemble

    if name == "boosting":
        return ensemble.HistGradientBoostingClassifier(early_stopping=False)
    forest = ensemble.RandomForestClassifier if has_classes else ensemble.RandomForestRegressor
    # The number of bits is 1 + log2, rounded down.
    return forest(100, max_features=columns.bit_length(), n_jobs=-1, random_state=1)
