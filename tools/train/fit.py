"""Fits boosted trees to the rows that train.ts left in a folder: once to all of them, and once without each fold."""

import base64
import hashlib
import json
import sys
from pathlib import Path
from typing import Any

import numpy as np
import xgboost as xgb
from numpy.typing import NDArray

Json = dict[str, Any]
Floats = NDArray[np.float32]

# The product's evaluator takes NaN for lower than any number.
LOWEST = -1e30
DEFAULTS: Json = {
    "tree_method": "hist",
    "max_bin": 64,
    "eta": 0.1,
    "subsample": 0.8,
    "colsample_bytree": 0.6,
    "min_child_weight": 5,
    "lambda": 5,
    "seed": 1,
    # Sums in another order would give other trees.
    "nthread": 1,
}


def parameters(job: Json) -> Json:
    """Both objectives start from a margin of 0, so the trees' sum is all that the product needs."""
    classes = len(job["classes"])
    goal: Json = {"objective": "multi:softprob", "num_class": classes}
    if classes == 2:
        goal = {"objective": "binary:logistic", "base_score": 0.5}
    if job["monotone"]:
        goal["monotone_constraints"] = str(tuple(job["monotone"].get(name, 0) for name in job["features"]))
    return {**DEFAULTS, **goal, "max_depth": job["depth"], **job["parameters"]}


def export(booster: xgb.Booster, job: Json) -> Json:
    """Pads every tree to the full depth, in the layout that libs/signals/src/learning/trees.ts describes."""
    trees = json.loads(booster.save_raw("json"))["learner"]["gradient_booster"]["model"]["trees"]
    inner = 2 ** job["depth"] - 1
    splits = np.zeros((len(trees), inner), "<u2")
    thresholds = np.zeros((len(trees), inner), "<f4")
    leaves = np.zeros((len(trees), inner + 1), "<f4")
    for index, tree in enumerate(trees):
        nodes = [0]
        for place in range(inner):
            node = nodes[place]
            if tree["left_children"][node] < 0:
                nodes += [node, node]
            else:
                splits[index, place] = tree["split_indices"][node]
                thresholds[index, place] = tree["split_conditions"][node]
                nodes += [tree["left_children"][node], tree["right_children"][node]]
        leaves[index] = [tree["split_conditions"][node] for node in nodes[inner:]]

    classes = len(job["classes"])
    stored = {"features": job["features"], "outputs": 1 if classes == 2 else classes, "depth": job["depth"]}
    for name, array in {"splits": splits, "thresholds": thresholds, "leaves": leaves}.items():
        stored[name] = base64.b64encode(array.tobytes()).decode()
    return {"id": hashlib.sha256(json.dumps(stored).encode()).hexdigest()[:12], **stored}


def report(job: Json, labels: Floats, weights: Floats, held_out: Floats, booster: xgb.Booster) -> None:
    """Prints how the rows fared, by weight, with the trees that had not seen their patients."""
    chosen = held_out.argmax(axis=1)
    loss = np.average(-np.log(held_out[np.arange(len(labels)), labels.astype(int)] + 1e-9), weights=weights)
    print(f"{len(labels)} rows, log loss {loss:.4f} by cross-validation")
    for index, name in enumerate(job["classes"]):
        labelled, found = labels == index, chosen == index
        hit = 100 * weights[labelled & found].sum()
        sensitivity, predictivity = (hit / max(weights[rows].sum(), 1e-9) for rows in (labelled, found))
        print(f"  {name}: {labelled.sum()} rows, Se {sensitivity:.1f}, +P {predictivity:.1f}")
    gains = booster.get_score(importance_type="total_gain")
    best = sorted(gains, key=lambda key: gains[key], reverse=True)[:12]
    print("  most used:", ", ".join(job["features"][int(key[1:])] for key in best))


def main(work: Path) -> None:
    job = json.loads((work / "job.json").read_text())
    table = np.fromfile(work / "rows.f32", "<f4").reshape(-1, len(job["features"]) + 4)
    features = np.nan_to_num(table[:, :-4], nan=LOWEST, neginf=LOWEST, posinf=-LOWEST)
    labels, weights, folds = table[:, -4], table[:, -3], table[:, -2]

    def fit(rows: NDArray[np.bool_]) -> xgb.Booster:
        data = xgb.DMatrix(features[rows], labels[rows], weight=weights[rows], nthread=1)
        return xgb.train(parameters(job), data, job["rounds"])

    boosters = [fit(folds != fold) for fold in range(-1, job["folds"])]
    held_out = np.zeros((len(labels), len(job["classes"])), np.float32)
    for fold, booster in enumerate(boosters[1:]):
        if (folds == fold).any():
            found = booster.predict(xgb.DMatrix(features[folds == fold], nthread=1))
            held_out[folds == fold] = found if found.ndim == 2 else np.stack([1 - found, found], axis=1)
    held_out.tofile(work / "held-out.f32")
    report(job, labels, weights, held_out, boosters[0])
    (work / "fitted.json").write_text(json.dumps([export(booster, job) for booster in boosters]))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
