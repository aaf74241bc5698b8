# Builds ./fraig and libfraig. The README lists the targets; the rest of them are in mk/.

VERSION := $(shell sed -n 's/.*define FRAIG_VERSION "\(.*\)"/\1/p' include/fraig.h)
SONAME := libfraig.so.$(firstword $(subst ., ,$(VERSION)))

# A second build, such as one with sanitizers, sets BUILD, PROGRAM and CFLAGS.
BUILD ?= build
PROGRAM ?= fraig
CFLAGS ?= -O2 -g
CXXFLAGS ?= $(CFLAGS)
OBJCOPY ?= objcopy

WARNINGS := -Wall -Wextra -Wshadow -Wconversion -Wsign-conversion -Wformat=2 -Wundef -Wvla \
	-Wstrict-prototypes -Wmissing-prototypes -Wwrite-strings -Wcast-qual \
	-Wno-missing-field-initializers -Wno-format-nonliteral
OWN_CPPFLAGS := -D_GNU_SOURCE -Iinclude -Isrc
OWN_CFLAGS := -std=c11 -pthread -fPIC -fvisibility=hidden $(WARNINGS)
COMPILE = $(CC) $(OWN_CPPFLAGS) $(CPPFLAGS) $(OWN_CFLAGS) $(CFLAGS) -MMD -MP

SOURCES := $(sort $(shell find src -name "*.c"))
PROGRAM_SOURCES := $(filter src/program/%,$(SOURCES))
LIBRARY_SOURCES := $(filter-out $(PROGRAM_SOURCES),$(SOURCES))
PROGRAM_OBJECTS := $(PROGRAM_SOURCES:%.c=$(BUILD)/%.o)
LIBRARY_OBJECTS := $(LIBRARY_SOURCES:%.c=$(BUILD)/%.o)

# MINISAT_C_LIBS names a build of niklasso/minisat-c-bindings to link in place of our binding.
ifeq ($(MINISAT_C_LIBS),)
LIBRARY_OBJECTS += $(BUILD)/src/sat/minisat.o
endif
LIBRARY_LIBS := $(or $(MINISAT_C_LIBS),-lminisat) -lstdc++ -lz -lm -pthread

# Loading the shared C++ runtime takes as long as reducing a small circuit, so the program has its own.
STATIC_CXX := $(filter /%,$(foreach library,libminisat.a libstdc++.a,$(shell $(CC) -print-file-name=$(library))))
ifeq ($(MINISAT_C_LIBS)$(words $(STATIC_CXX)),2)
PROGRAM_LIBS := $(STATIC_CXX) -static-libgcc $(filter-out -lminisat -lstdc++,$(LIBRARY_LIBS))
endif

.DELETE_ON_ERROR:
.PHONY: all clean
all: $(PROGRAM) $(BUILD)/libfraig.a $(BUILD)/$(SONAME)

$(PROGRAM): $(PROGRAM_OBJECTS) $(BUILD)/libfraig.a
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lreadline $(or $(PROGRAM_LIBS),$(LIBRARY_LIBS))

# One object in which only the API stays global, so that our inner names clash with nobody's.
$(BUILD)/libfraig.a: $(LIBRARY_OBJECTS)
	$(LD) -r --force-group-allocation -o $(BUILD)/libfraig.o $^
	$(OBJCOPY) --wildcard --keep-global-symbol='fraig_*' $(BUILD)/libfraig.o
	rm -f $@ && $(AR) rcs $@ $(BUILD)/libfraig.o

$(BUILD)/$(SONAME): $(BUILD)/libfraig.a
	$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(SONAME),--version-script=packaging/exports.map \
		-o $@ $(BUILD)/libfraig.o $(LIBRARY_LIBS)

$(BUILD)/%.o: %.c | $(BUILD)/has-packages
	@mkdir -p $(@D)
	$(COMPILE) -c -o $@ $<

$(BUILD)/%.o: %.cc | $(BUILD)/has-packages
	@mkdir -p $(@D)
	$(CXX) $(OWN_CPPFLAGS) $(CPPFLAGS) -std=c++11 -fPIC -fvisibility=hidden -Wall -Wextra $(CXXFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/has-packages:
	@CC='$(CC)' CXX='$(CXX)' CPPFLAGS='$(CPPFLAGS)' sh mk/packages.sh check build
	@mkdir -p $(@D) && touch $@

clean:
	rm -rf build fraig fraig-*.tar.gz fraig_*.deb

include $(wildcard mk/*.mk)
-include $(shell find $(BUILD)/src $(BUILD)/tests -name '*.d' 2>/dev/null)
