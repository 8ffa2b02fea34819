# Builds and installs the C library, for ELF systems with GNU make and binutils. See docs/c.md.
#
#   make install PREFIX=/usr/local
#   make install PREFIX=… TARGET=thumbv6m-none-eabi
#   make bench

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include

# A Rust target, and the start of the names of its binutils. Both are empty for this machine.
TARGET =
CROSS = $(if $(filter thumb%,$(TARGET)),arm-none-eabi-)
BARE_METAL = $(findstring -none,$(TARGET))
PROFILE = $(if $(BARE_METAL),firmware,release)

CARGO_TARGET_DIR ?= target
CARGO_BUILD = cargo build --locked $(TARGET:%=--target %)
OUT = $(CARGO_TARGET_DIR)/$(TARGET:%=%/)$(PROFILE)

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
SONAME = libwegman.so.0
SHARED = libwegman.so.$(VERSION)
FUNCTIONS := $(shell sed -n 's/^[a-z].*[ *]\(wegman_[a-z_]*\)[^a-z_ ,;].*/\1/p' include/wegman.h)
# Listed so that `sudo make install`, after `make`, needs no cargo.
SOURCES := Makefile Cargo.toml Cargo.lock ../../Cargo.toml $(shell find src ../../src -name '*.rs')

CMAKE_PACKAGE = $(DESTDIR)$(LIBDIR)/cmake/wegman
FILL_IN = sed $(foreach name,LIBDIR INCLUDEDIR VERSION SONAME SHARED,-e 's|@$(name)@|$($(name))|')

.PHONY: all install bench clean
.DELETE_ON_ERROR:

all: $(OUT)/libwegman.a $(if $(BARE_METAL),,$(OUT)/$(SHARED))

# Rust's archive also exports its own memcpy, 64-bit multiply and the like. This binds them to the
# library and hides them. So they clash with nothing, and the final link cannot swap in libgcc's
# multiply, which branches on its operands on a Cortex-M0.
$(OUT)/wegman.o: $(SOURCES) include/wegman.h
	$(CARGO_BUILD) --profile $(PROFILE) --target-dir $(CARGO_TARGET_DIR)
	@$(CROSS)ld --relocatable --gc-sections --force-group-allocation --strip-debug \
	  $(FUNCTIONS:%=--require-defined=%) -o $@ $(OUT)/libwegman_c.a
	$(CROSS)objcopy --wildcard --keep-global-symbol='wegman_*' --remove-section='.llvm*' \
	  $(if $(BARE_METAL),--remove-section=.note.GNU-stack) $@

$(OUT)/libwegman.a: $(OUT)/wegman.o
	$(CROSS)ar rcsD $@ $<

$(OUT)/$(SHARED): $(OUT)/wegman.o
	$(if $(CROSS),$(CROSS)gcc,$(CC)) -shared -Wl,-soname,$(SONAME),-z,defs,-z,relro,-z,now $(LDFLAGS) -o $@ $<
	ln -sf $(SHARED) $(OUT)/$(SONAME)
	ln -sf $(SONAME) $(OUT)/libwegman.so

install: all
	install -d "$(DESTDIR)$(INCLUDEDIR)" "$(DESTDIR)$(LIBDIR)/pkgconfig" "$(CMAKE_PACKAGE)"
	install -m 644 include/wegman.h "$(DESTDIR)$(INCLUDEDIR)"
	install -m 644 $(OUT)/libwegman.a "$(DESTDIR)$(LIBDIR)"
	$(FILL_IN) -e '/^[a-z]*=/s/ /\\ /g' wegman.pc.in >"$(DESTDIR)$(LIBDIR)/pkgconfig/wegman.pc"
	$(FILL_IN) cmake/wegman-config.cmake.in >"$(CMAKE_PACKAGE)/wegman-config.cmake"
	$(FILL_IN) cmake/wegman-config-version.cmake.in >"$(CMAKE_PACKAGE)/wegman-config-version.cmake"
	chmod 644 "$(DESTDIR)$(LIBDIR)/pkgconfig/wegman.pc" "$(CMAKE_PACKAGE)"/*.cmake
ifeq ($(BARE_METAL),)
	install -m 755 $(OUT)/$(SHARED) "$(DESTDIR)$(LIBDIR)"
	cp -Pf $(OUT)/$(SONAME) $(OUT)/libwegman.so "$(DESTDIR)$(LIBDIR)"
endif

# make runs in this folder, so a relative path would not mean what was meant.
ifeq ($(filter /%,$(firstword $(PREFIX))),)
$(error PREFIX must be an absolute path, not "$(PREFIX)")
endif

bench: all
	LIBRARY_PATH=$(abspath $(OUT)) LD_LIBRARY_PATH=$(abspath $(OUT)) cargo bench --locked --bench overhead

clean:
	cargo clean --target-dir $(CARGO_TARGET_DIR)
