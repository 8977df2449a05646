# `make` compiles, with warnings.
# `make test TASK={task}` tests one function.
# `make test` gives the mark, as the staff do.

# The program that wrote this file. If it has moved, the one on your PATH is used.
SLOTWOOD ?= $(firstword $(wildcard {grader}) slotwood)

CFLAGS = -g -Wall -fsigned-char -fno-strict-aliasing -IHeader
OBJECTS = $(patsubst %.c,%.o,$(wildcard {sources}))

all: $(OBJECTS)

$(OBJECTS): $(wildcard Header/*.h)

test:
	$(SLOTWOOD) grade --submission . --failures failures $(addprefix --task ,$(TASK))

clean:
	rm -rf $(OBJECTS) failures

.PHONY: all test clean
