"""Loads a table as a Python user would, and prints its number of rows. Usage: load.py FILE LIBRARY"""

import sys


def read_table(path):
    """pandas reads the rows of ARFF and C4.5 files as CSV, which is far quicker than SciPy's ARFF reader."""
    import pandas as pd

    if path.endswith(".csv"):
        return pd.read_csv(path)
    above = 0
    if path.endswith(".arff"):
        with open(path) as file:
            above = next(number for number, line in enumerate(file, 1) if line.lower().startswith("@data"))
    return pd.read_csv(path, header=None, skiprows=above, quotechar="'", comment="%", na_values="?")


if __name__ == "__main__":
    if sys.argv[2] == "polars":
        import polars

        print(len(polars.read_csv(sys.argv[1])))
    elif sys.argv[2] == "scikit-learn":
        from sklearn.datasets import load_svmlight_file

        print(load_svmlight_file(sys.argv[1])[0].shape[0])
    else:
        print(len(read_table(sys.argv[1])))
