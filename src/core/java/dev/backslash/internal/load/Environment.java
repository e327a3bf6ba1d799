package dev.backslash.internal.load;

import static java.lang.foreign.ValueLayout.ADDRESS;

import dev.backslash.NativeException;
import dev.backslash.bindings.Libc;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The environment that native code sees. */
final class Environment {
    /** A literal is one object in the whole JVM, so copies of this class in other class loaders take turns too. */
    private static final Object TURN = "dev.backslash: changing the environment";

    private static final boolean POSIX =
            Linker.nativeLinker().defaultLookup().find("setenv").isPresent();

    private Environment() {}

    /** Runs the task with the variable set, and then puts back what was there. */
    static <T> T with(String name, String value, Supplier<T> task) {
        synchronized (TURN) {
            // Java copies the environment when it is first asked, which must not be during the task.
            String known = System.getenv(name);
            String before = POSIX ? get(name) : known;
            set(name, value);
            try {
                return task.get();
            } finally {
                set(name, before);
            }
        }
    }

    private static @Nullable String get(String name) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment value = Libc.getenv(arena.allocateFrom(name));
            return value.address() == 0 ? null : value.getString(0);
        }
    }

    private static void set(String name, @Nullable String value) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment key = arena.allocateFrom(name);
            MemorySegment text = value == null ? MemorySegment.NULL : arena.allocateFrom(value);
            if (!POSIX) {
                setOnWindows(SymbolLookup.libraryLookup("kernel32", arena), key, text);
            } else if (value == null) {
                Libc.unsetenv(key);
            } else {
                Libc.setenv(key, text, 1);
            }
        }
    }

    /** Linked here, since the bindings are generated from Linux's headers. */
    private static void setOnWindows(SymbolLookup kernel, MemorySegment name, MemorySegment value) {
        MethodHandle set = Linker.nativeLinker()
                .downcallHandle(
                        kernel.findOrThrow("SetEnvironmentVariableA"), FunctionDescriptor.ofVoid(ADDRESS, ADDRESS));
        try {
            set.invokeExact(name, value);
        } catch (Throwable e) {
            throw new NativeException("cannot set an environment variable", e);
        }
    }
}
