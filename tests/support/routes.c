#include "support/routes.h"

const Route ROUTES[ROUTE_COUNT] = {
    {{.threads = 1}, true, true},
    {{.threads = 3, .seed = 7, .audit = true}, true, true},
    {{.threads = 2, .only_method = METHOD_MINISAT}, true, true},
    {{.threads = 2, .only_method = METHOD_CIRCUIT_SOLVER}, true, true},
    {{.effort = 1000, .threads = 1, .only_method = METHOD_WINDOW}},
    {{.effort = 1000, .threads = 2, .only_method = METHOD_JUSTIFICATION}},
    {{.effort = 1000, .threads = 2, .only_method = METHOD_EXHAUSTION}},
    {{.effort = 1000, .threads = 1, .only_method = METHOD_ALGEBRA}},
    {{.effort = 1000, .threads = 1, .only_method = METHOD_MITER}}};
