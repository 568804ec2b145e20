"""Finds neighbours with scikit-learn, and prints the checksum of src/search.ts. Usage: search.py POINTS QUERIES K METHOD"""

import sys

import numpy as np
import pandas as pd
from sklearn.neighbors import NearestNeighbors

points, queries = (pd.read_csv(path).to_numpy() for path in sys.argv[1:3])
k = int(sys.argv[3])
index = NearestNeighbors(n_neighbors=k, algorithm=sys.argv[4], n_jobs=-1).fit(points)
rows = index.kneighbors(queries, return_distance=False)
print(int((rows * np.arange(1, k + 1)).sum()))
