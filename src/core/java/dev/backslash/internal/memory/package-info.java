/** Native memory: {@link dev.backslash.internal.memory.Scratch} is freed by its owner, the rest when unreachable. */
@NullMarked
package dev.backslash.internal.memory;

import org.jspecify.annotations.NullMarked;
