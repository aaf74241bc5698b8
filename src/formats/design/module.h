/* One module of a design, and the calls with which readers build it. A net is one bit. */
#ifndef FORMATS_DESIGN_MODULE_H
#define FORMATS_DESIGN_MODULE_H

#include "formats/design/design.h"

/* A literal over the module's nets. Net 0 is the constant. */
typedef Lit Signal;
typedef LitVec SignalVec;

enum { WIDEST_VECTOR = 1 << 20 };
#define NO_WIRE UINT32_MAX

typedef enum {
    DRIVER_NONE,
    DRIVER_CONSTANT,
    DRIVER_AND,      /* of the signals a and b */
    DRIVER_MUX,      /* by the signal a, between the choices of net b */
    DRIVER_CHOICES,  /* a for 1, and b for 0; it has no value of its own */
    DRIVER_ALIAS,    /* of the signal a */
    DRIVER_INPUT,    /* a counts the module's input bits */
    DRIVER_REGISTER, /* number a */
    DRIVER_INSTANCE, /* net b of instance a */
    DRIVER_UNKNOWN,  /* an x */
    DRIVER_TRISTATE  /* a z */
} Driver;

typedef struct {
    Gate from;
    Place place;    /* of its driver; until it has one, of its first mention */
    uint8_t driver; /* a Driver */
    uint8_t start;  /* a FraigReset. A net that has one and no driver keeps it. */
    bool is_supply; /* it feeds a power pin */
} Net;

/* Named nets, from the right end to the left. */
typedef struct {
    Symbol name;
    uint32_t first_net;
    int32_t left, right;
    bool is_vector, is_signed;
    bool is_private; /* Yosys made it up */
    /* For the readers of Verilog. */
    bool is_variable, has_type;
    uint8_t direction;
} Wire;

typedef enum {
    DIRECTION_NONE,
    DIRECTION_INPUT,
    DIRECTION_OUTPUT,
    DIRECTION_INOUT,
    DIRECTION_SUPPLY
} Direction;

typedef struct {
    uint32_t wire;
    Direction direction;
} ModulePort;

typedef struct {
    Signal output, next;
    Control control;
} Register;

typedef struct {
    Symbol pin; /* 0 for one that goes by position */
    uint32_t first_signal, width;
    bool is_net;          /* so an output can drive it */
    bool widens_by_zeros; /* so it may be narrower than its input */
    bool widens_by_sign;
} Connection;

typedef struct {
    Text name; /* may be empty */
    Symbol type;
    Place place;
    uint32_t first_connection;
    uint32_t first_binding; /* once it is linked */
} Instance;

struct Module {
    Design *design;
    Symbol name;
    Place declared;
    Place place; /* what is being read now; new nets take it */
    bool is_cell, is_black_box, is_marked_top;
    /* Why it cannot be used; that is an error only if it is. Without a place it follows the
     * module's name. */
    const char *refusal;
    Place refusal_place;

    VEC(Net) nets;
    VEC(Wire) wires;
    VEC(ModulePort) ports;
    uint32_t input_bits;
    VEC(Register) registers;
    VEC(Instance) instances;
    VEC(Connection) connections;
    SignalVec signals;  /* of the connections */
    SignalVec bindings; /* for each input bit of each instance; LIT_NONE if unconnected */
};

/* Fails if the name is taken, unless `is_cell`: a library's cell replaces a stub. */
Module *module_new(Design *design, Symbol name, Place place, bool is_cell);
void module_refuse(Module *module, Place place, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* Fails if the text would describe more than it can, counting `count` more nets. */
void module_check_size(const Module *module, uint64_t count);

/* Only while the module is being read. NO_WIRE if there is none. */
uint32_t module_find_wire(const Module *module, Symbol name);
uint32_t module_add_wire(Module *module, Symbol name, int32_t left, int32_t right);
/* The one-bit wire of this name, which is made if need be. */
uint32_t module_scalar(Module *module, Text name);
void module_add_port(Module *module, uint32_t wire, Direction direction);
/* For Verilog, once it has all its ports and their wires have their directions. */
void module_refuse_namesakes(Module *module);

/* Returns false, and leaves a refusal, if the net already has a driver. */
bool module_set_driver(Module *module, Signal net, Driver driver, Gate from);
void module_drive(Module *module, Signal net, Signal value);
/* A net without a name. */
Signal module_add_net(Module *module, Driver driver, Gate from);
/* A level-sensitive register's set and clear become part of its enable and its next state. */
void module_add_register(Module *module, Register added);

void module_add_instance(Module *module, Symbol type, Text name);
/* To the last instance. The signals go from the right end to the left. */
void module_connect(Module *module, Connection connection, const Signal *signals);

/* Appends the net's name, or returns false if it has none. */
bool module_name_net(const Module *module, uint32_t net, Arena *arena, CharVec *text);
/* NULL if the net has no name. */
const Wire *module_wire_of(const Module *module, uint32_t net);

static inline uint32_t wire_width(const Wire *wire)
{
    int64_t span = (int64_t)wire->left - wire->right;
    return (uint32_t)(span < 0 ? -span : span) + 1;
}

/* Bit 0 is the right end. */
static inline Signal module_bit(const Module *module, uint32_t wire, uint32_t bit)
{
    return lit_of(module->wires.at[wire].first_net + bit);
}

static inline Signal module_net(Module *module, Text name)
{
    uint32_t wire = module_scalar(module, name);
    return module_bit(module, wire, 0);
}

#endif
