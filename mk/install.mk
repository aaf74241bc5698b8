# Installing and packaging.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
TO = $(DESTDIR)$(PREFIX)
TO_LIB = $(DESTDIR)$(LIBDIR)

.PHONY: install uninstall dist deb

install: all
	install -D -m 755 $(PROGRAM) "$(TO)/bin/fraig"
	install -D -m 644 include/fraig.h "$(TO)/include/fraig.h"
	install -D -m 644 packaging/fraig.1 "$(TO)/share/man/man1/fraig.1"
	install -D -m 644 packaging/completion.bash "$(TO)/share/bash-completion/completions/fraig"
	install -D -m 644 -t "$(TO_LIB)" $(BUILD)/libfraig.a $(BUILD)/$(SONAME)
	ln -sf $(SONAME) "$(TO_LIB)/libfraig.so"
	sed -e 's|@PREFIX@|$(PREFIX)|; s|@LIBDIR@|$(LIBDIR)|; s|@VERSION@|$(VERSION)|; s|@LIBS@|$(LIBRARY_LIBS)|' \
		packaging/fraig.pc.in | install -D -m 644 /dev/stdin "$(TO_LIB)/pkgconfig/fraig.pc"

uninstall:
	rm -f "$(TO)/bin/fraig" "$(TO)/include/fraig.h" "$(TO)/share/man/man1/fraig.1" \
		"$(TO)/share/bash-completion/completions/fraig" "$(TO_LIB)/pkgconfig/fraig.pc" \
		"$(TO_LIB)/libfraig.a" "$(TO_LIB)/libfraig.so" "$(TO_LIB)/$(SONAME)"

dist:
	tar -czf fraig-$(VERSION).tar.gz --transform 's|^|fraig-$(VERSION)/|' --sort=name --owner=0 --group=0 \
		--exclude=__pycache__ .ci .clang-format .clang-tidy .gitignore LICENSE Makefile README.md \
		docs dofiles include mk packaging src tests

# MAINTAINER goes into the package: "Name <address>".
MAINTAINER ?= The fraig project
deb:
	@$(NEED) build deb
	@rm -rf $(BUILD)/deb
	+@$(SUBMAKE) -s install DESTDIR=$(BUILD)/deb/debian/fraig PREFIX=/usr \
		LIBDIR=/usr/lib/$$(dpkg-architecture -qDEB_HOST_MULTIARCH)
	@sh packaging/deb.sh $(BUILD)/deb $(VERSION) "$(MAINTAINER)"
