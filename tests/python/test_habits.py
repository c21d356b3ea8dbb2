"""Arrays as users have them, and calls that are large or interrupted."""

import signal

import numpy as np
import pytest

import cjps

pytestmark = pytest.mark.filterwarnings("error")
RANDOM = np.random.default_rng(1)


def test_arrays_of_indices_and_masks_read_the_right_cells():
    cells = RANDOM.random((9, 9)) > 0.5
    rows, columns = np.nonzero(np.ones((9, 9)))
    assert np.array_equal(cjps.Grid(cells)[rows, columns], cells.ravel())
    assert cjps.Grid(cells)[cells].all()


@pytest.mark.parametrize("kind, shape", [(cjps.Grid, (9, 70)), (cjps.VoxelGrid, (2, 9, 70)),
                                         (cjps.WeightedGrid, (9, 70))])
@pytest.mark.parametrize("byte", [2, 255])
def test_any_non_zero_byte_of_a_boolean_is_true(kind, shape, byte):
    true = np.full(shape, byte, np.uint8).view(bool)
    assert (np.asarray(kind(true)) == 1).all()
    one = np.zeros(shape, bool)
    one.flat[3] = True
    for key in (..., np.s_[:, :], ~np.zeros(shape, bool), one):
        grid = kind(np.zeros(shape, bool))
        grid[key] = true[key]
        assert (np.asarray(grid)[key] == 1).all()


@pytest.mark.parametrize("kind, shape", [(cjps.Grid, (3, 3)), (cjps.VoxelGrid, (3, 3, 3))])
def test_costs_that_would_be_dropped_are_refused(kind, shape):
    with pytest.raises(ValueError, match="looks like costs"):
        kind(RANDOM.random(shape) + 1)


def test_a_published_costmap_is_not_taken_for_free_cells():
    with pytest.raises(ValueError, match="from_occupancy"):
        cjps.Grid(np.int8([[0, 40, 99, 100, -1]]))


def test_a_field_whose_sources_are_all_blocked_gets_a_warning():
    grid = cjps.Grid([[1, 0]])
    cjps.DistanceField(grid, [(0, 0), (0, 1)])
    with pytest.warns(UserWarning, match="every source is blocked"):
        cjps.DistanceField(grid, [(0, 1), (5, 5)])


@pytest.mark.parametrize("kind, shape", [(cjps.Grid, (30000,) * 2), (cjps.VoxelGrid, (32767,) * 3),
                                         (cjps.WeightedGrid, (30000,) * 2)])
def test_the_shape_is_checked_before_the_values(kind, shape):
    with pytest.raises(ValueError, match="past the limit"):
        kind(np.broadcast_to("not a number", shape))


def interrupt(call, is_inside):
    """Raises KeyboardInterrupt in the call, as soon as `is_inside()` is true."""
    def handler(*_):
        if is_inside():
            signal.setitimer(signal.ITIMER_REAL, 0)
            raise KeyboardInterrupt

    before = signal.signal(signal.SIGALRM, handler)
    signal.setitimer(signal.ITIMER_REAL, 0.005, 0.005)
    try:
        with pytest.raises(KeyboardInterrupt):
            call()
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)


def is_in_use(grid):
    try:
        grid[0, 0] = True
    except RuntimeError:
        return True
    return False


def test_ctrl_c_during_add_leaves_no_agent():
    reservations = cjps.Reservations(cjps.Grid(np.ones((2, 2))))
    cells = np.c_[np.zeros(2_000_000, int), np.arange(2_000_000) % 2]

    def is_adding():
        try:
            return not reservations.is_free((1, 1), 0)
        except RuntimeError:
            return True

    interrupt(lambda: reservations.add(cells), is_adding)
    assert reservations.is_free((0, 0), 0) and reservations.add(cells[:5]) == 0


def test_ctrl_c_stops_an_erosion_and_its_update():
    grid = cjps.Grid(np.ones((4096, 4096), bool))
    interrupt(lambda: cjps.ErodedGrid(grid, radius=300), lambda: is_in_use(grid))
    fits = cjps.ErodedGrid(grid, radius=300)
    grid[::500, ::500] = False
    interrupt(fits.update, lambda: is_in_use(grid))
    fits.update()
    assert not fits.grid[2000, 2000]


def test_an_interrupted_field_is_an_error_until_it_is_computed_again():
    grid = cjps.Grid(RANDOM.random((6000, 6000)) > 0.2)
    grid[:9, :9] = True
    field = cjps.DistanceField(grid, (0, 0), max_length=1)
    interrupt(lambda: field.compute((0, 0)), lambda: is_in_use(grid))
    for read in (field.path_from, field.length, field.next, lambda _: field.lengths):
        with pytest.raises(RuntimeError, match="compute it again"):
            read((0, 1))
    field.compute((0, 0), 5)
    assert field.length((0, 1)) == 1
