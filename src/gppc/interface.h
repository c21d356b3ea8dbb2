/* The interface of an entry in the dynamic track of the Grid-based Path Planning Competition.
   The names and layouts are the competition's. Valid C99 and C++11. */
#ifndef CJPS_GPPC_INTERFACE_H
#define CJPS_GPPC_INTERFACE_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* NOLINTBEGIN(readability-identifier-naming) */

struct gppc_point {
  uint16_t x;
  uint16_t y;
};

/* Waypoints, joined by straight or diagonal segments. The host reads them before its next call.
   Length 0 means that there is no path. If `incomplete` is set, the host asks again, and appends.
 */
struct gppc_path {
  const struct gppc_point* path;
  uint32_t length;
  uint8_t incomplete;
};

/* A rectangle with its top left at `pos`. Cell (x, y) is bit y * width + x, lowest first in each
   byte, and 1 if it is free. The bits last until gppc_free_data has returned. */
struct gppc_patch {
  const uint8_t* bitarray;
  uint16_t width;
  uint16_t height;
  struct gppc_point pos;
};

/* NOLINTEND(readability-identifier-naming) */

/* Runs in a process of its own, and may leave data for the search in `file`. */
void gppc_preprocess_init_map(struct gppc_patch map, const char* file);

/* `map` is as the first query finds it, and the host keeps its bits up to date. The result is
   passed to the other functions as `data`. */
void* gppc_search_init(struct gppc_patch map, const char* file);

/* Comes between queries, after the host has applied these patches to the map. */
void gppc_map_change(void* data, const struct gppc_patch* patches, uint32_t count);

struct gppc_path gppc_get_path(void* data, struct gppc_point start, struct gppc_point goal);

void gppc_free_data(void* data);

const char* gppc_get_name(void);

/* Not the competition's: cjps-bench refuses a changing map for a library that defines this. */
void cjps_fixed_maps_only(void);

#ifdef __cplusplus
}
#endif

#endif
