/* Each of the library's first cells is used once, with a port on every pin. */
#include "formats/liberty/liberty.h"
#include "fuzz/designs.h"

#include <stdio.h>
#include <stdlib.h>

enum { MOST_CELLS = 4 };

static void use_cell(const FraigCells *cells, const Cell *cell)
{
    char *text = NULL;
    size_t size = 0;
    FILE *blif = open_memstream(&text, &size);
    fuzz_require(blif != NULL);
    (void)fprintf(blif, ".model user\n.gate %.*s", TEXT_SHOWN(cell->name));
    for (uint32_t i = 0; i < cell->pin_count; i++)
        if (cells->pins.at[cell->first_pin + i].direction != DIRECTION_NONE)
            (void)fprintf(blif, " %.*s=p%u", TEXT_SHOWN(cells->pins.at[cell->first_pin + i].name),
                          i);
    for (uint32_t i = 0; i < cell->pin_count; i++) {
        bool is_output = cells->pins.at[cell->first_pin + i].direction == DIRECTION_OUTPUT;
        (void)fprintf(blif, "\n.%s p%u", is_output ? "outputs" : "inputs", i);
    }
    fuzz_require(fclose(blif) == 0);
    fuzz_design(text, size, CONTENT_BLIF, cells);
    free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *path = fuzz_file(data, size);
    CirMgr *mgr = fuzz_manager();
    FraigCells *cells = NULL;
    fuzz_require(fraig_cells_read(mgr, &path, 1, &cells) == FRAIG_OK || *fraig_error(mgr));
    for (uint32_t i = 0; cells && i < MIN(cells->cells.size, MOST_CELLS); i++)
        use_cell(cells, &cells->cells.at[i]);
    fraig_delete(mgr);
    return 0;
}
