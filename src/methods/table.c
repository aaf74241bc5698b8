#include "methods/method.h"

const Method *method_at(MethodId id, const Settings *settings)
{
#define ENTRY(ID, name, ability) [METHOD_##ID] = &method_##name,
    static const Method *const TABLE[METHOD_COUNT] = {METHODS(ENTRY)};
#undef ENTRY
    return settings_allow(settings, id) ? TABLE[id] : NULL;
}
