# Needs Python 3.11+ and GNU make 3.81+. Everything is installed into .venv.

# The interpreter that creates .venv. To change it afterwards, delete .venv.
PYTHON ?= python3
# pip or uv. uv is faster, but does not read pip's index settings.
INSTALLER ?= pip

# The tests start many processes, and each would compile the project again.
unexport PYTHONDONTWRITEBYTECODE

VENV := .venv
BIN := $(VENV)/bin
RUN_READY := $(VENV)/.run-installed
DEV_READY := $(VENV)/.dev-installed
BENCH_READY := $(VENV)/.bench-installed
MUTANTS_READY := $(VENV)/.mutants-installed
VOICE_READY := $(VENV)/.voice-installed

install_pip := $(BIN)/python -m pip install --quiet --disable-pip-version-check
install_uv := $(BIN)/uv pip install --quiet --compile-bytecode --python $(BIN)/python
install = $(or $(install_$(INSTALLER)),$(error INSTALLER must be pip or uv))

# pip is left out: sqlite-utils asks for it, and every virtual environment has its own.
compile := $(BIN)/uv pip compile pyproject.toml --quiet --universal --python-version 3.11 \
	--no-annotate --no-emit-package pip --custom-compile-command "make pins"

.PHONY: help run voice test voicetest soak mutants bench check tariffs screenshots pins venv uv
.NOTPARALLEL:

help:
	@echo "make run      start the bot, or the try-out chat when there is no token"
	@echo "make voice    install speech recognition for voice notes, and download its model"
	@echo "make test     run the tests (ARGS='-k amounts' goes to pytest)"
	@echo "make voicetest  test voice notes with the real model, on synthetic speech"
	@echo "make soak     drive clients to leads amid kills and network faults (MODE=webhook RATES=1 KILLS=1000)"
	@echo "make mutants  inject faults and count those that the tests catch (AREA=money; by default all)"
	@echo "make bench    measure the bot beside its peers (QUICK=1 takes two minutes)"
	@echo "make check    ruff, mypy and import-linter"
	@echo "make tariffs  rebuild tariffs.sqlite from pricing/sources"
	@echo "make screenshots  retake the pictures in docs/images (needs Chromium)"
	@echo "make pins     rewrite requirements*.txt from pyproject.toml (ARGS=--upgrade for newer versions)"

run: $(RUN_READY)
	@$(BIN)/quotebot run

voice: $(VOICE_READY)
	@$(BIN)/quotebot voice

voicetest: $(DEV_READY) voice
	$(BIN)/python -m pytest -m real_model -s tests/voice $(ARGS)

test: $(DEV_READY)
	$(BIN)/python -m pytest -n auto --dist worksteal $(ARGS)

# With MODE or RATES left out, it runs with each of their values in turn.
soak_option = $(if $($(1)),--$(2) $($(1)))

soak: $(DEV_READY)
	$(BIN)/python -m tests.soak $(call soak_option,MODE,mode) $(call soak_option,RATES,rates) \
		$(call soak_option,KILLS,kills) $(call soak_option,CLIENTS,clients) $(call soak_option,SEED,seed) $(ARGS)

mutants: $(MUTANTS_READY)
	$(BIN)/python -m tests.mutants $(filter-out all,$(AREA)) $(ARGS)

bench: $(BENCH_READY)
	@$(BIN)/python -m benchmarks $(if $(filter-out 0,$(QUICK)),--quick)

# Every tool runs, so that one pass shows all there is to mend.
check: $(DEV_READY)
	@status=0; \
	for tool in "ruff check ." "ruff format --check ." mypy lint-imports; do \
		echo "$$tool"; $(BIN)/$$tool || status=1; \
	done; \
	exit $$status

tariffs: $(RUN_READY)
	$(BIN)/python -m pricing.build

screenshots: $(DEV_READY)
	$(BIN)/python -m tests.support.screenshots

pins: uv
	$(compile) $(ARGS) --output-file requirements.txt
	$(compile) $(ARGS) --extra dev --constraint requirements.txt --output-file requirements-dev.txt
	$(compile) $(ARGS) --extra bench --constraint requirements.txt --output-file requirements-bench.txt
	$(compile) $(ARGS) --extra voice --constraint requirements-dev.txt --output-file requirements-voice.txt
	$(compile) $(ARGS) --extra dev --extra mutants --constraint requirements-dev.txt \
		--output-file requirements-mutants.txt

$(RUN_READY): requirements.txt
$(DEV_READY): requirements-dev.txt
$(BENCH_READY): requirements-bench.txt
$(MUTANTS_READY): requirements-mutants.txt
$(VOICE_READY): requirements-voice.txt

# The other pins include the run-time ones, so any install is enough for `make run`.
$(RUN_READY) $(DEV_READY) $(BENCH_READY) $(MUTANTS_READY) $(VOICE_READY): pyproject.toml $(BIN)/python $(BIN)/pip | venv $(filter uv,$(INSTALLER))
	@echo "Installing $(filter %.txt,$^) into $(VENV)"
	@$(install) --requirement $(filter %.txt,$^)
	@$(install) --no-deps --editable .
	@touch $@ $(RUN_READY)

# A missing interpreter, as after an upgrade of the system's Python, forces a new install.
$(BIN)/python $(BIN)/pip: ;

venv:
	@test -x $(BIN)/python && test -x $(BIN)/pip && exit 0; \
	"$(PYTHON)" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null || { \
		echo "Python 3.11 or newer is needed; $(PYTHON) is $$("$(PYTHON)" -V 2>/dev/null || echo missing)."; \
		echo "Install it, or name another: make $(MAKECMDGOALS) PYTHON=python3.12"; \
		exit 1; } >&2; \
	"$(PYTHON)" -c 'import ensurepip, venv' 2>/dev/null || { \
		echo "$(PYTHON) cannot create a virtual environment: its venv or ensurepip module is missing."; \
		echo "On Debian and Ubuntu: sudo apt install python3-venv"; \
		exit 1; } >&2; \
	echo "Creating $(VENV)"; \
	"$(PYTHON)" -m venv --clear $(VENV)

uv: venv
	@test -x $(BIN)/uv || $(install_pip) --constraint requirements-dev.txt uv
