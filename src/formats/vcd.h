/* Counter-examples as a value change dump, for a waveform viewer. */
#ifndef FORMATS_VCD_H
#define FORMATS_VCD_H

#include "io/sink.h"

/* One step of time for each cycle of each difference. The sources are in one scope, and each
 * design's roots in another. */
void vcd_write(Sink *sink, const FraigReport *report);
void vcd_save(const FraigReport *report, Arena *arena, Watch *watch, const char *path);

#endif
