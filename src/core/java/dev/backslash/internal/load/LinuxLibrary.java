package dev.backslash.internal.load;

import dev.backslash.bindings.Libc;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.nio.file.Path;
import java.util.Optional;

/** The symbols of a library and of those that it needs. Java's own lookup has no flags, and hides why it failed. */
record LinuxLibrary(MemorySegment handle) implements SymbolLookup {
    /** The libraries that are visible to all. */
    static final LinuxLibrary GLOBAL = new LinuxLibrary(MemorySegment.NULL);

    private static final int RTLD_NOW = 2;

    /** Binds every symbol at once, so that a library loaded later cannot take one over. */
    static LinuxLibrary open(Path file, int flags) throws IOException {
        try (Arena arena = Arena.ofConfined()) {
            Libc.dlerror(); // links this call now; linking it later would clear the error
            MemorySegment handle = Libc.dlopen(arena.allocateFrom(file.toString()), RTLD_NOW | flags);
            if (handle.address() == 0) {
                MemorySegment reason = Libc.dlerror();
                throw new IOException(reason.address() == 0 ? "cannot open " + file : reason.getString(0));
            }
            return new LinuxLibrary(handle);
        }
    }

    @Override
    public Optional<MemorySegment> find(String name) {
        try (Arena arena = Arena.ofConfined()) {
            long address = Libc.dlsym(handle, arena.allocateFrom(name)).address();
            return address == 0 ? Optional.empty() : Optional.of(MemorySegment.ofAddress(address));
        }
    }
}
