/* The C interface of cjps, in C99.
 *
 * A function returns CJPS_OK, or an error code with a message in cjps_last_error(). No pointer may
 * be null unless its comment says so. Objects may be destroyed in any order, and destroying null
 * does nothing. A raster is an array of width x height values, row by row from the top.
 *
 * Any number of threads may search one grid, each with its own searcher. No thread may use a grid
 * or reservations while another changes them.
 */

#ifndef CJPS_H
#define CJPS_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* NOLINTBEGIN(modernize-use-using, readability-identifier-naming): this header is C. */

/* Error codes. */
enum {
  CJPS_OK = 0,
  CJPS_ERROR_ARGUMENT = 1, /* a null pointer, a wrong size, an unknown name, and so on */
  CJPS_ERROR_MEMORY = 2,
  CJPS_ERROR_STATE = 3 /* the object does not allow this call */
};

/* The status of a path. */
enum { CJPS_FOUND = 0, CJPS_NO_PATH = 1, CJPS_BLOCKED_ENDPOINT = 2, CJPS_OVER_LIMIT = 3 };

/* `moves` is 4, 8, or this value, which lets diagonal steps pass walls on a weighted grid. */
enum { CJPS_CUT_CORNERS = 9 };

/* The end of a block that never ends. */
#define CJPS_FOREVER INT64_MAX

/* In either field of cjps_limits, this stands for a limit of zero. */
#define CJPS_ZERO_LIMIT INT64_MIN

typedef struct cjps_grid cjps_grid;
typedef struct cjps_searcher cjps_searcher;
typedef struct cjps_field cjps_field;
typedef struct cjps_reservations cjps_reservations;
typedef struct cjps_timed_searcher cjps_timed_searcher;

/* A cell. (0, 0) is the top left. */
typedef struct cjps_point {
  int32_t x, y;
} cjps_point;

/* The offset from a cell to a neighbour. */
typedef struct cjps_step {
  int8_t x, y;
} cjps_step;

/* When a search gives up with CJPS_OVER_LIMIT. A field of 0 means no limit. */
typedef struct cjps_limits {
  double max_length;
  int64_t max_expansions;
} cjps_limits;

/* The waypoints run from start to goal, and are joined by straight or diagonal segments. They are
 * valid until the next call on the object that found them. Without a path, length and count are 0.
 */
typedef struct cjps_path {
  int32_t status;
  double length;
  size_t count;
  const cjps_point* waypoints;
} cjps_path;

typedef struct cjps_timed_point {
  cjps_point cell;
  int64_t time;
} cjps_timed_point;

/* Like cjps_path. Each segment is a wait, or a straight run of one cell for each time step. */
typedef struct cjps_timed_path {
  int32_t status;
  int64_t arrival;
  size_t count;
  const cjps_timed_point* waypoints;
} cjps_timed_path;

/* NOLINTEND(modernize-use-using, readability-identifier-naming) */

/* The message of this thread's latest error, or "" if it has had none. */
const char* cjps_last_error(void);
/* The name of the nth algorithm for grids without weights, or null after the last. */
const char* cjps_algorithm_name(size_t n);

/* Grids. In a raster of cells, non-zero is free. An empty grid has no walls. */
int cjps_grid_create(int32_t width, int32_t height, const uint8_t* cells, cjps_grid** grid);
int cjps_grid_create_empty(int32_t width, int32_t height, cjps_grid** grid);
void cjps_grid_destroy(cjps_grid* grid);
/* A point outside the grid is not free. */
int cjps_grid_is_free(const cjps_grid* grid, cjps_point point, int* is_free);
int cjps_grid_set_free(cjps_grid* grid, cjps_point point, int is_free);
int cjps_grid_read(const cjps_grid* grid, uint8_t* cells, size_t count);
int cjps_grid_write(cjps_grid* grid, cjps_point top_left, int32_t width, int32_t height,
                    const uint8_t* cells);
/* Gives the nearest free cell in a straight line, or (-1, -1) if no cell is free. */
int cjps_grid_nearest_free(const cjps_grid* grid, cjps_point point, cjps_point* nearest);
/* Makes a read-only grid that follows the walls of another, without its weights. */
int cjps_grid_create_view(const cjps_grid* source, cjps_grid** view);

/* Weights. A negative, infinite or NaN weight is a wall, and so is 0 unless zero_is_free is set. */
int cjps_grid_create_weighted(int32_t width, int32_t height, const float* weights, int zero_is_free,
                              cjps_grid** grid);
int cjps_grid_weight(const cjps_grid* grid, cjps_point point, float* weight);
int cjps_grid_set_weight(cjps_grid* grid, cjps_point point, float weight);
int cjps_grid_write_weights(cjps_grid* grid, cjps_point top_left, int32_t width, int32_t height,
                            const float* weights);

/* Erosion makes a read-only grid of the cells where a disc, or the top left of a rectangle, fits.
 * An eroded grid follows the changes of its source only in cjps_grid_update. */
int cjps_grid_erode_disc(const cjps_grid* source, double radius, cjps_grid** eroded);
int cjps_grid_erode_rectangle(const cjps_grid* source, int32_t width, int32_t height,
                              cjps_grid** eroded);
int cjps_grid_update(cjps_grid* eroded);

/* Searches. A null algorithm selects the default, and null limits mean none. */
int cjps_searcher_create(const cjps_grid* grid, const char* algorithm, int moves,
                         cjps_searcher** searcher);
void cjps_searcher_destroy(cjps_searcher* searcher);
int cjps_find(cjps_searcher* searcher, cjps_point start, cjps_point goal, const cjps_limits* limits,
              cjps_path* path);
/* Finds a path to the goal that is cheapest to reach. An array may be null if its count is 0. */
int cjps_find_any(cjps_searcher* searcher, cjps_point start, const cjps_point* goals, size_t count,
                  const cjps_limits* limits, cjps_path* path);
/* Finds a path to the goal or, failing that, to the reachable cell that is nearest to it. */
int cjps_find_nearest(cjps_searcher* searcher, cjps_point start, cjps_point goal, cjps_path* path);
/* Replaces a path's waypoints by a line at any angles. The line has at most as many points as the
 * path has cells. If it has more than `capacity`, the call fails, but still sets `line_count`. */
int cjps_smooth(const cjps_grid* grid, const cjps_point* waypoints, size_t count, cjps_point* line,
                size_t capacity, size_t* line_count);

/* A distance field holds the length from each cell to the nearest source, or INFINITY. */
int cjps_field_create(const cjps_grid* grid, int moves, cjps_field** field);
void cjps_field_destroy(cjps_field* field);
int cjps_field_compute(cjps_field* field, const cjps_point* sources, size_t count,
                       double max_length);
int cjps_field_length(const cjps_field* field, const cjps_point* points, size_t count,
                      double* lengths);
/* Gives the next cell towards the nearest source, or the point itself if there is none. */
int cjps_field_next(const cjps_field* field, cjps_point point, cjps_point* next);
int cjps_field_path_from(cjps_field* field, cjps_point point, cjps_path* path);
/* These fill a raster with each cell's length, first step or (0, 0), and source's index or -1. */
int cjps_field_lengths(const cjps_field* field, double* lengths, size_t count);
int cjps_field_directions(const cjps_field* field, cjps_step* steps, size_t count);
int cjps_field_nearest_source(const cjps_field* field, int32_t* indices, size_t count);

/* Moving obstacles, on a grid without weights. Each obstacle gets an id; `id` may be null. */
int cjps_reservations_create(const cjps_grid* grid, cjps_reservations** reservations);
void cjps_reservations_destroy(cjps_reservations* reservations);
/* Adds an agent that is on cells[i] at start_time + i, and then stays on the last cell. */
int cjps_reservations_add(cjps_reservations* reservations, const cjps_point* cells, size_t count,
                          int64_t start_time, int64_t* id);
int cjps_reservations_add_path(cjps_reservations* reservations, const cjps_timed_path* path,
                               int64_t* id);
/* Like those two, but the agent vanishes after its last time step. */
int cjps_reservations_add_transient(cjps_reservations* reservations, const cjps_point* cells,
                                    size_t count, int64_t start_time, int64_t* id);
int cjps_reservations_add_transient_path(cjps_reservations* reservations,
                                         const cjps_timed_path* path, int64_t* id);
/* Takes a cell at the times from begin to end - 1. */
int cjps_reservations_block(cjps_reservations* reservations, cjps_point cell, int64_t begin,
                            int64_t end, int64_t* id);
int cjps_reservations_remove(cjps_reservations* reservations, int64_t id);
int cjps_reservations_is_free(const cjps_reservations* reservations, cjps_point cell, int64_t time,
                              int* is_free);
int cjps_timed_searcher_create(const cjps_reservations* reservations, const char* algorithm,
                               cjps_timed_searcher** searcher);
void cjps_timed_searcher_destroy(cjps_timed_searcher* searcher);
/* Finds the earliest arrival after which no obstacle visits the goal. */
int cjps_timed_find(cjps_timed_searcher* searcher, cjps_point start, cjps_point goal,
                    int64_t start_time, const cjps_limits* limits, cjps_timed_path* path);

#ifdef __cplusplus
}
#endif

#endif
