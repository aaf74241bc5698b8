/* What a check is asked for, gathered from a list of FraigWish. */
#ifndef CHECK_WISHES_H
#define CHECK_WISHES_H

#include "util/vec.h"
#include "util/watch.h"

typedef struct {
    FraigMatch match;
    bool all, common, assume;
    /* Each may be NULL. */
    const char *cex_paths[2]; /* in the order of either design's sources */
    const char *dimacs_path, *vcd_path, *miter_path, *cnf_path, *proof_path;
    VEC(const char *) resets;
    bool starts_at_zero;
} Wishes;

/* Fails on a wish that makes no sense, or none for this kind of check. */
Wishes wishes_gather(const FraigWish *list, size_t count, bool is_sequential, Arena *arena);
enum { MOST_WISHED_PATHS = 8 };
/* The files to write. Returns how many there are. */
size_t wishes_list_paths(const Wishes *wishes, const char *paths[MOST_WISHED_PATHS]);
/* Fails as writing its files would, so that a bad path comes to light before the work. */
void wishes_try_paths(const Wishes *wishes, bool has_second, Arena *arena, Watch *watch);

#endif
