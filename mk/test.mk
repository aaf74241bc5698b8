# The demo, the tests, the fuzzers and the benchmarks.

NEED = CC='$(CC)' CXX='$(CXX)' CPPFLAGS='$(CPPFLAGS)' sh mk/packages.sh install
JOBS = $(if $(filter -j%,$(MAKEFLAGS)),,-j$(shell nproc))
SUBMAKE = $(MAKE) --no-print-directory $(JOBS)

.PHONY: demo test run-tests run-unit-tests test-asan test-tsan fuzz run-fuzzers bench-ready bench bench-scale lint

demo:
	@$(NEED) build
	+@$(SUBMAKE) -s all
	@./$(PROGRAM) -File dofiles/demo.do

test:
	@$(NEED) build test
	+@$(SUBMAKE) -s run-tests

# Tests reach inner functions, so they link the objects and not the library.
TESTED_OBJECTS := $(LIBRARY_OBJECTS) $(filter-out %/main.o,$(PROGRAM_OBJECTS))
SUPPORT_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/support/*.c))
UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/unit/*/*_test.c))
FUZZ_TARGETS := $(patsubst tests/fuzz/%_fuzz.c,%,$(wildcard tests/fuzz/*_fuzz.c))
FUZZERS := $(FUZZ_TARGETS:%=$(BUILD)/tests/fuzz/%_fuzz)
FUZZ_SUPPORT := $(BUILD)/tests/fuzz/fuzz.o $(BUILD)/tests/fuzz/designs.o
FUZZ_MAIN ?= $(BUILD)/tests/fuzz/replay.o

$(BUILD)/tests/%.o: OWN_CPPFLAGS += -Itests $(if $(findstring -fsanitize,$(CFLAGS)),-DSANITIZED)
ifneq ($(findstring -fsanitize,$(CFLAGS)),)
$(BUILD)/tests/unit/program/memory_test: TEST_LDFLAGS := -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc
endif

$(UNIT_TESTS): %: %.o $(SUPPORT_OBJECTS) $(TESTED_OBJECTS)
	$(CXX) $(CFLAGS) $(LDFLAGS) $(TEST_LDFLAGS) -o $@ $^ -lcmocka -lreadline $(LIBRARY_LIBS)

$(FUZZERS): %: %.o $(FUZZ_SUPPORT) $(filter %.o,$(FUZZ_MAIN)) $(TESTED_OBJECTS)
	$(CXX) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(filter-out %.o,$(FUZZ_MAIN)) -lreadline $(LIBRARY_LIBS)

run-unit-tests: $(UNIT_TESTS) $(FUZZERS)
	@failed=0; for test in $(UNIT_TESTS); do $$test 2>&1 || failed=1; done; exit $$failed
	@for target in $(FUZZ_TARGETS); do \
		$(BUILD)/tests/fuzz/$${target}_fuzz tests/fuzz/seeds/$$target/* >$(BUILD)/replay.log 2>&1 || \
		{ tail -n 40 $(BUILD)/replay.log; echo "the kept inputs of the $$target fuzzer fail"; exit 1; }; \
	done

run-tests: all run-unit-tests
	@FRAIG=$(PROGRAM) python3 tests/system/run.py $(SYSTEM_TESTS)

# $(call sanitized,NAME,SANITIZERS): the arguments for a build of its own.
sanitized = BUILD=build/$1 PROGRAM=build/$1/fraig CFLAGS='-O1 -g -fsanitize=$2 -fno-sanitize-recover=all'

test-asan:
	+@$(SUBMAKE) -s $(call sanitized,asan,address$(comma)undefined) run-tests \
		SYSTEM_TESTS='test_shell test_command_line'

# setarch: ThreadSanitizer cannot start under the wide address randomization of recent kernels.
THREADED_TESTS := $(addprefix build/tsan/tests/unit/,util/pool_test methods/exhaust_test sweep/engine_test sweep/check_test induction/induction_test cir/manager_test)
test-tsan:
	+@$(SUBMAKE) -s $(call sanitized,tsan,thread) $(THREADED_TESTS)
	@fixed=; if setarch -R true 2>/dev/null; then fixed='setarch -R'; fi; \
	for test in $(THREADED_TESTS); do FRAIG_TEST_SEEDS=40 $$fixed $$test 2>&1 || exit 1; done

comma := ,
FUZZ_SECONDS ?= 600
fuzz:
	@$(NEED) build fuzz
	+@$(SUBMAKE) -s $(call sanitized,fuzz,address$(comma)undefined$(comma)fuzzer-no-link) CC=clang CXX=clang++ \
		FUZZ_MAIN=-fsanitize=fuzzer run-fuzzers

# What a fuzzer finds is left in build/fuzz. Once it is fixed, add it to that fuzzer's seeds.
run-fuzzers: $(FUZZ_TARGETS:%=run-fuzzer-%)
run-fuzzer-%: $(BUILD)/tests/fuzz/%_fuzz
	@mkdir -p $(BUILD)/corpus/$*
	@$< -max_total_time=$(FUZZ_SECONDS) -max_len=2048 -timeout=30 -close_fd_mask=3 -malloc_limit_mb=9000 \
		-artifact_prefix=$(BUILD)/$*- $(BUILD)/corpus/$* tests/fuzz/seeds/$* >$(BUILD)/$*.log 2>&1 || \
		{ tail -n 40 $(BUILD)/$*.log; exit 1; }
	@echo "$*: $$(tail -n 1 $(BUILD)/$*.log)"

BENCH = python3 -B tests/bench
bench-ready:
	@$(NEED) build bench
	+@$(SUBMAKE) -s all

# One after another, since each wants the whole machine. CIRCUITS names a folder to race on instead.
bench: bench-ready
	@$(BENCH)/race.py ./$(PROGRAM) "$(CIRCUITS)"
ifeq ($(CIRCUITS),)
	@$(BENCH)/reading.py ./$(PROGRAM)
	@$(BENCH)/sequential.py ./$(PROGRAM)
	@$(BENCH)/arithmetic.py ./$(PROGRAM)
endif

bench-scale: bench-ready
	@$(BENCH)/scale.py ./$(PROGRAM)

C_FILES = $(SOURCES) $(wildcard tests/*/*.c tests/unit/*/*.c)
lint:
	@$(NEED) build test lint
	clang-format --dry-run --Werror $$(find include src tests -name '*.[ch]' -o -name '*.cc')
	@echo clang-tidy
	@printf '%s\n' $(C_FILES) | xargs -P $$(nproc) -n 1 sh -c \
		'clang-tidy --quiet "$$@" -- $(OWN_CPPFLAGS) -Itests -std=c11 $(WARNINGS) -fno-caret-diagnostics' sh
	@clang-tidy --quiet src/sat/minisat.cc -- $(OWN_CPPFLAGS) -std=c++11 -fno-caret-diagnostics
