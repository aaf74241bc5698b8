/* Stands in for libFuzzer, so that the kept inputs run as tests under any compiler. */
#include "fuzz/fuzz.h"

#include <stdio.h>

int main(int count, char **paths)
{
    static uint8_t data[1 << 20];
    for (int i = 1; i < count; i++) {
        FILE *file = fopen(paths[i], "re");
        if (!file)
            return 1;
        size_t size = fread(data, 1, sizeof data, file);
        fuzz_require(fclose(file) == 0);
        LLVMFuzzerTestOneInput(data, size);
    }
    return count < 2;
}
