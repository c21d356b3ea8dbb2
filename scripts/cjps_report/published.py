"""Figures from Zhao, Harabor and Stuckey, "Reducing Redundant Work in Jump Point Search"."""

from math import nan

Rows = dict[float, tuple[float, ...]]

# How many maps each domain has in the benchmark sets.
MAPS = {"dao": 156, "bgmaps": 75, "starcraft": 75, "street": 30, "iron": 35, "maze512": 6,
        "random10": 1, "rooms": 4}

# mean, median, sub%, subp%
TABLE_1: dict[str, tuple[float, ...]] = {
    "dao": (215, 62, 30, 64),
    "bgmaps": (98, 41, 27, 65),
    "starcraft": (1038, 777, 28, 73),
    "street": (596, 312, 33, 84),
    "iron": (5065, 3962, 43, 88),
    "maze512": (8863, 2516, 0, nan),
    "random10": (7574, 7527, 33, 18),
    "rooms": (1766, 653, 25, 26),
}

# hp-opt, subopt, expansion cost, the same in microseconds for JPS and for CJPS, runtime
TABLE_2A: Rows = {
    0: (1.00, nan, 0.79, 5.76, 7.34, 0.79),
    0.001: (1.64, 37.10, 8.95, 3.24, 0.36, 14.87),
    0.01: (1.56, 3.84, 4.16, 1.51, 0.36, 6.47),
    0.1: (1.15, 1.44, 1.03, 0.39, 0.37, 1.18),
    0.2: (1.08, 1.26, 0.89, 0.30, 0.34, 0.96),
}
TABLE_2B: Rows = {
    0: (1.00, 1.00, 0.78, 12.00, 15.19, 0.78),
    0.25: (1.52, 8.90, 7.48, 5.02, 0.66, 10.21),
    0.5: (1.58, 9.12, 8.20, 3.81, 0.46, 12.72),
    0.75: (1.64, 37.10, 8.98, 3.26, 0.37, 14.75),
}
# The same without subopt.
TABLE_2C: Rows = {
    256: (1.31, 2.85, 1.21, 0.43, 3.80),
    512: (1.29, 4.62, 3.63, 0.79, 5.97),
    1024: (1.29, 5.10, 11.32, 2.24, 6.59),
    2048: (1.29, 5.47, 38.73, 7.12, 7.12),
}

VARIANTS = ("jps", "jps-g", "jps-b", "cjps", "cjps-g", "cjps-b")
TABLE_3A: Rows = {
    0: (0.00, 0.00, 0.00, 0.00, 0.00, 0.00),
    0.001: (0.52, 0.52, 0.29, 0.06, 0.06, 0.06),
    0.01: (0.71, 0.69, 0.60, 0.29, 0.27, 0.17),
    0.1: (0.59, 0.57, 0.50, 0.47, 0.43, 0.39),
    0.2: (0.44, 0.40, 0.35, 0.37, 0.35, 0.31),
}
# The variants after jps.
TABLE_3B: Rows = {
    0: (0.97, 0.95, 0.75, 0.77, 0.77),
    0.001: (0.99, 1.02, 14.61, 13.55, 11.91),
    0.01: (1.00, 0.75, 6.32, 6.13, 6.14),
    0.1: (0.93, 0.85, 1.20, 1.18, 1.19),
    0.2: (0.93, 0.86, 0.98, 0.98, 0.96),
}

GAME_AND_STREET = ("dao", "bgmaps", "starcraft", "street", "iron")
# seconds for CJPS and for JPS, speed-up
TABLE_4: dict[tuple[float, str], tuple[float, ...]] = {
    (0, "dao"): (13.93, 13.58, 0.97),
    (0, "bgmaps"): (4.95, 3.49, 0.71),
    (0, "starcraft"): (37.86, 33.12, 0.87),
    (0, "street"): (17.14, 13.44, 0.78),
    (0, "iron"): (167.35, 175.17, 1.05),
    (0.001, "dao"): (15.52, 17.22, 1.11),
    (0.001, "bgmaps"): (6.49, 7.51, 1.16),
    (0.001, "starcraft"): (47.20, 68.88, 1.46),
    (0.001, "street"): (28.09, 98.57, 3.51),
    (0.001, "iron"): (341.78, 2508.75, 7.34),
}
