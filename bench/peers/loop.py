"""Cross-validates a tree, naive Bayes and 1-NN on each table, in one process, and prints their mean error on classes.

Usage: loop.py FILE...
"""

import sys
import warnings

import pandas as pd
from joblib import parallel_backend
from sklearn.model_selection import KFold, StratifiedKFold, cross_val_predict
from sklearn.neighbors import KNeighborsRegressor

from estimators import make, scaled
from load import read_table


def has_classes(path):
    with open(path) as file:
        return [line for line in file if line.lower().startswith("@attribute")][-1].rstrip().endswith("}")


# Rare classes are no news here.
warnings.simplefilter("ignore")
errors = []
for path in sys.argv[1:]:
    table = read_table(path)
    table = table[table.iloc[:, -1].notna()]
    inputs = pd.get_dummies(table.iloc[:, :-1]).astype(float)
    inputs = inputs.fillna(inputs.mean()).fillna(0).to_numpy()
    if not has_classes(path):
        folds = KFold(10, shuffle=True, random_state=1)
        cross_val_predict(scaled(KNeighborsRegressor(1), "MinMaxScaler"), inputs, table.iloc[:, -1], cv=folds)
        continue
    classes = pd.factorize(table.iloc[:, -1])[0]
    # Stratifying needs a class with a row for each fold.
    splitter = StratifiedKFold if pd.Series(classes).value_counts().max() >= 10 else KFold
    folds = splitter(10, shuffle=True, random_state=1)
    for name in ("tree", "bayes", "neighbour"):
        # On a small table, handing out the folds costs more than it saves.
        jobs = -1 if name != "neighbour" and inputs.size > 20_000 else 1
        with parallel_backend("threading"):
            errors.append((cross_val_predict(make(name, True, inputs.shape[1]), inputs, classes, cv=folds, n_jobs=jobs) != classes).mean())
print(sum(errors) / len(errors))
