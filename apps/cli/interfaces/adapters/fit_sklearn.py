"""Fits a scikit-learn estimator for the sklearn adapter.

Usage: fit_sklearn.py STEM MODEL_FILE [ESTIMATOR] [PARAMETER=VALUE]...
Reads STEM.train.txt and STEM.test.txt, and writes STEM.out.txt.
"""

import ast
import inspect
import pickle
import sys
import time

import numpy as np
from sklearn.tree import DecisionTreeClassifier, DecisionTreeRegressor
from sklearn.utils import all_estimators


def read(path):
    """Each column's count of labels (0 if numeric), and the rows."""
    table = np.loadtxt(path, ndmin=2)
    return table[0].astype(int), table[1:]


def encode(rows, label_counts, means):
    """Most estimators take only complete numbers: labels become indicators, and a missing number the training mean."""
    blocks = []
    for column, count in enumerate(label_counts):
        values = rows[:, [column]]
        blocks.append(values == np.arange(count) if count else np.where(np.isnan(values), means[column], values))
    return np.hstack(blocks).astype(float)


def literal(text):
    try:
        return ast.literal_eval(text)
    except (ValueError, SyntaxError):
        return text


def make_estimator(words, has_classes):
    estimator = DecisionTreeClassifier if has_classes else DecisionTreeRegressor
    if words and "=" not in words[0]:
        kind = "classifier" if has_classes else "regressor"
        name, *words = words
        estimator = dict(all_estimators(kind)).get(name) or sys.exit(f"Error: scikit-learn has no {kind} {name}")
    parameters = {name: literal(value) for name, _, value in (word.partition("=") for word in words)}
    if "random_state" in inspect.signature(estimator).parameters:
        parameters.setdefault("random_state", 1)
    return estimator(**parameters)


def main(stem, model_file, *words):
    label_counts, train = read(stem + ".train.txt")
    _, test = read(stem + ".test.txt")
    class_count = label_counts[-1]
    means = np.nansum(train, axis=0) / np.maximum(1, np.sum(~np.isnan(train), axis=0))
    train_inputs, test_inputs = (encode(rows, label_counts[:-1], means) for rows in (train, test))
    model = make_estimator(words, class_count > 0)

    start = time.process_time()
    model.fit(train_inputs, train[:, -1].astype(int) if class_count else train[:, -1])
    fitted = time.process_time()
    output = model.predict(test_inputs).reshape(-1, 1)
    if class_count and hasattr(model, "predict_proba"):
        # The estimator knows only the classes that occur in the training rows.
        probabilities = np.zeros((len(test), class_count))
        probabilities[:, model.classes_] = model.predict_proba(test_inputs)
        output = np.hstack([output, probabilities])
    print(f"Traintime: {fitted - start}\nTesttime: {time.process_time() - fitted}")

    np.savetxt(stem + ".out.txt", output)
    if model_file:
        with open(model_file, "wb") as file:
            pickle.dump(model, file)


main(*sys.argv[1:])
