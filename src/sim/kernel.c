#include "sim/kernel.h"

#include <stdlib.h>
#include <string.h>

static const Kernel *const KERNELS[] = {
#ifdef __x86_64__
    &KERNEL_AVX512, &KERNEL_AVX2,
#endif
    &KERNEL_PORTABLE, NULL};

const Kernel *kernel_at(size_t index)
{
    return KERNELS[index];
}

const Kernel *kernel_choose(Trap *trap)
{
    const char *wanted = getenv("FRAIG_KERNEL");
    const Kernel *kernel = NULL;
    for (size_t i = 0; (kernel = kernel_at(i)); i++) {
        bool is_wanted = !wanted || !*wanted || strcmp(wanted, kernel->name) == 0;
        if (is_wanted && kernel->is_supported())
            return kernel;
    }
    trap_fail(trap, FRAIG_BAD_REQUEST,
              "FRAIG_KERNEL=%s is not a kernel that this processor runs "
              "(the kernels are avx512, avx2 and portable)",
              wanted);
}
