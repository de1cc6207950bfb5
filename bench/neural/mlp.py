"""scikit-learn's side of the benchmark of the defaults.

mlp.py write          writes NAME-train.csv and NAME-test.csv for each table, and lists them
mlp.py NAME TASK      trains the default MLP on such a pair, and prints its score
"""
import csv
import json
import os
import sys
import warnings

# One thread, as twinlab has.
os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
from sklearn import datasets
from sklearn.impute import SimpleImputer
from sklearn.model_selection import train_test_split
from sklearn.neural_network import MLPClassifier, MLPRegressor
from sklearn.preprocessing import OneHotEncoder, StandardScaler


def customers(rows):
    """Words, skewed numbers and gaps, with a noisy answer."""
    random = np.random.RandomState(1)
    plan, region = random.randint(4, size=rows), random.randint(9, size=rows)
    age, spent = random.uniform(18, 80, rows), random.lognormal(4, 1, rows)
    odds = (plan - 1.5) * (age - 45) / 10 + np.sin(region) + np.log(spent) - 4
    leaves = odds + random.logistic(size=rows) > 0
    ages = np.where(random.rand(rows) < 0.15, "NA", age.round().astype(str))
    words = [np.char.add("plan", plan.astype(str)), np.char.add("region", region.astype(str))]
    return np.column_stack([*words, ages, spent.round(2)]), np.where(leaves, "yes", "no")


def write():
    many = dict(n_features=16, n_informative=12, n_classes=26, class_sep=2, random_state=1)
    tables = {
        "digits": ("classes", datasets.load_digits(return_X_y=True)),
        "tumours": ("classes", datasets.load_breast_cancer(return_X_y=True)),
        "wine": ("classes", datasets.load_wine(return_X_y=True)),
        "diabetes": ("amount", datasets.load_diabetes(return_X_y=True)),
        "clusters": ("classes", datasets.make_classification(20000, **many)),
        "friedman": ("amount", datasets.make_friedman1(5000, noise=1, random_state=1)),
        "customers": ("classes", customers(4000)),
    }
    for name, (task, (inputs, target)) in tables.items():
        rows = [[*row, wanted] for row, wanted in zip(inputs.tolist(), target.tolist())]
        parts = train_test_split(rows, test_size=0.25, random_state=1)
        for part, chosen in zip(["train", "test"], parts):
            with open(f"{name}-{part}.csv", "w", newline="") as file:
                header = [f"x{at}" for at in range(inputs.shape[1])] + ["target"]
                csv.writer(file).writerows([header, *chosen])
    print(json.dumps([{"name": name, "task": task} for name, (task, _) in tables.items()]))


def encoded(train, test):
    """One column of both parts: numbers filled in and scaled, or an input for each word."""
    try:
        train, test = [np.where(part == "NA", "nan", part).astype(float) for part in (train, test)]
    except ValueError:
        words = OneHotEncoder(handle_unknown="ignore").fit(train)
        return [words.transform(part).toarray() for part in (train, test)]
    filler = SimpleImputer().fit(train)
    scaler = StandardScaler().fit(filler.transform(train))
    return [scaler.transform(filler.transform(part)) for part in (train, test)]


def fit(name, task):
    parts = []
    for part in ["train", "test"]:
        with open(f"{name}-{part}.csv", newline="") as file:
            parts.append(np.array(list(csv.reader(file))[1:]))
    columns = [encoded(*[part[:, [at]] for part in parts]) for at in range(parts[0].shape[1] - 1)]
    train, test = [np.hstack(side) for side in zip(*columns)]
    targets = [part[:, -1] for part in parts]
    if task == "amount":
        targets = [side.ravel() for side in encoded(*[part[:, -1:] for part in parts])]
    net = (MLPRegressor if task == "amount" else MLPClassifier)(random_state=1)
    net.fit(train, targets[0])
    print(json.dumps({"score": net.score(test, targets[1])}))


warnings.simplefilter("ignore")
write() if sys.argv[1] == "write" else fit(*sys.argv[1:])
