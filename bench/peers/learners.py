"""The peers behind one interface. Each gets the whole table once, and is then fitted on some of its rows."""

import os

import numpy as np

CORES = os.process_cpu_count()
ROUNDS, LEAVES, RATE, MIN_LEAF, BINS = 100, 31, 0.1, 20, 255


def decide(scores, classes):
    if classes == 0:
        return scores
    return scores.argmax(axis=1) if classes > 2 else (scores > 0.5).astype(int)


class LightGbm:
    """The table is binned once for all folds, as lightgbm.cv does it."""

    uses_all_cores = True

    def __init__(self, inputs, target, classes):
        import lightgbm

        self.inputs, self.classes = inputs, classes
        self.options = {"num_leaves": LEAVES, "learning_rate": RATE, "min_data_in_leaf": MIN_LEAF, "max_bin": BINS}
        self.options |= {"objective": {0: "regression", 2: "binary"}.get(classes, "multiclass"), "verbose": -1}
        self.options |= {"num_class": classes if classes > 2 else 1, "num_threads": CORES}
        self.table = lightgbm.Dataset(inputs, target, params=self.options)

    def fit(self, rows=None):
        import lightgbm

        return lightgbm.train(self.options, self.table if rows is None else self.table.subset(rows), ROUNDS)

    def predict(self, model, rows=slice(None)):
        return decide(model.predict(self.inputs.iloc[rows], num_threads=CORES), self.classes)


class XgBoost:
    """It bounds a leaf's curvature, not its rows: for numbers that is the same, and for classes its default stands."""

    uses_all_cores = True

    def __init__(self, inputs, target, classes):
        self.inputs, self.target, self.classes = inputs, target, classes
        self.options = {"grow_policy": "lossguide", "max_leaves": LEAVES, "max_depth": 0, "eta": RATE, "max_bin": BINS}
        self.options |= {"lambda": 0, "min_child_weight": 1 if classes else MIN_LEAF}
        self.options["objective"] = {0: "reg:squarederror", 2: "binary:logistic"}.get(classes, "multi:softprob")
        if classes > 2:
            self.options["num_class"] = classes

    def fit(self, rows=slice(None)):
        import xgboost

        table = xgboost.QuantileDMatrix(self.inputs.iloc[rows], self.target[rows], max_bin=BINS, enable_categorical=True)
        return xgboost.train(self.options, table, ROUNDS)

    def predict(self, model, rows=slice(None)):
        return decide(model.inplace_predict(self.inputs.iloc[rows]), self.classes)


class ScikitLearn:
    """It has no categories: a forest gets their codes, and the other estimators indicators."""

    def __init__(self, name, inputs, target, classes):
        import pandas as pd

        from estimators import make

        if name == "forest":
            self.inputs = inputs.apply(lambda column: column.cat.codes if column.dtype == "category" else column)
            self.inputs = self.inputs.to_numpy(np.float32)
        else:
            self.inputs = pd.get_dummies(inputs).to_numpy(float)
        self.target = target
        self.uses_all_cores = name in ("neighbour", "boosting")
        self.estimator = make(name, classes > 0, inputs.shape[1], np.isnan(self.inputs).any())

    def fit(self, rows=slice(None)):
        return self.estimator.fit(self.inputs[rows], self.target[rows])

    def predict(self, model, rows=slice(None)):
        return model.predict(self.inputs[rows])


def create(name, *table):
    boosters = {"lightgbm": LightGbm, "xgboost": XgBoost}
    return boosters[name](*table) if name in boosters else ScikitLearn(name, *table)
