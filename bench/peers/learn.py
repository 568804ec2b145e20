"""Runs a peer on a table whose target is last.

Usage: learn.py LEARNER classes|numbers validate FILE [FOLDS]    prints the error or RMSE; FOLDS has a byte for each row
       learn.py LEARNER classes|numbers train FILE MODEL
       learn.py LEARNER classes|numbers predict FILE MODEL OUTPUT
"""

import pickle
import sys

import numpy as np
import pandas as pd

from learners import CORES, create
from load import read_table

FOLDS = 10


def predict_fold(fold):
    return learner.predict(learner.fit(np.flatnonzero(folds != fold)), np.flatnonzero(folds == fold))


def predict_folds():
    if learner.uses_all_cores:
        return [predict_fold(fold) for fold in range(FOLDS)]
    from multiprocessing import get_context

    from threadpoolctl import threadpool_limits

    # A fold to each core. Forked processes start at once, unlike joblib's, and do not share an interpreter lock.
    if hasattr(learner.estimator, "n_jobs"):
        learner.estimator.n_jobs = 1
    with threadpool_limits(1), get_context("fork").Pool(CORES) as pool:
        return pool.map(predict_fold, range(FOLDS), chunksize=1)


name, task, action, path, *files = sys.argv[1:]
inputs = read_table(path)
target = inputs.pop(inputs.columns[-1])
if action == "predict":
    with open(files[0], "rb") as file:
        model, labels, categories = pickle.load(file)
else:
    target, labels = pd.factorize(target) if task == "classes" else (target.to_numpy(float), [])
    texts = inputs.select_dtypes(exclude="number")
    categories = {column: pd.CategoricalDtype(texts[column].dropna().unique()) for column in texts}
learner = create(name, inputs.astype(categories) if categories else inputs, target, len(labels))

if action == "train":
    with open(files[0], "wb") as file:
        pickle.dump((learner.fit(), labels, categories), file, pickle.HIGHEST_PROTOCOL)
elif action == "predict":
    predicted = learner.predict(model)
    pd.DataFrame({"predicted": labels[predicted] if task == "classes" else predicted}).to_csv(files[1], index=False)
else:
    folds = np.fromfile(files[0], np.uint8) if files else np.random.default_rng(1).permutation(len(target)) % FOLDS
    predicted, truth = np.concatenate(predict_folds()), target[np.argsort(folds, kind="stable")]
    print((predicted != truth).mean() if task == "classes" else np.sqrt(((predicted - truth) ** 2).mean()))
