package dev.backslash.internal.load;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.backslash.NativeException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The environment that native code sees. It is needed before the bundle is loaded, so no binding can serve. */
final class Environment {
    /** A literal is one object in the whole JVM, so copies of this class in other class loaders take turns too. */
    private static final Object TURN = "dev.backslash: changing the environment";

    private static final SymbolLookup C_LIBRARY = Linker.nativeLinker().defaultLookup();
    private static final boolean POSIX = C_LIBRARY.find("setenv").isPresent();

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
            MemorySegment value = (MemorySegment) call(C_LIBRARY, "getenv", ADDRESS, arena.allocateFrom(name));
            return value.address() == 0
                    ? null
                    : value.reinterpret(Long.MAX_VALUE).getString(0);
        }
    }

    private static void set(String name, @Nullable String value) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment key = arena.allocateFrom(name);
            MemorySegment text = value == null ? MemorySegment.NULL : arena.allocateFrom(value);
            if (!POSIX) {
                call(SymbolLookup.libraryLookup("kernel32", arena), "SetEnvironmentVariableA", JAVA_INT, key, text);
            } else if (value == null) {
                call(C_LIBRARY, "unsetenv", JAVA_INT, key);
            } else {
                call(C_LIBRARY, "setenv", JAVA_INT, key, text, 1);
            }
        }
    }

    private static Object call(SymbolLookup library, String name, MemoryLayout result, Object... arguments) {
        FunctionDescriptor signature = FunctionDescriptor.of(result);
        for (Object argument : arguments) {
            signature = signature.appendArgumentLayouts(argument instanceof Integer ? JAVA_INT : ADDRESS);
        }
        try {
            return Linker.nativeLinker()
                    .downcallHandle(library.findOrThrow(name), signature)
                    .invokeWithArguments(arguments);
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new NativeException("cannot call " + name, e);
        }
    }
}
