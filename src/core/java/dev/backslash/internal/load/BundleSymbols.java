package dev.backslash.internal.load;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where the bindings find their functions: in the bundle that this copy of the library loaded. */
public final class BundleSymbols implements SymbolLookup {
    public static final BundleSymbols LOOKUP = new BundleSymbols();

    private volatile @Nullable SymbolLookup opened;

    private BundleSymbols() {}

    void use(SymbolLookup bundle) {
        opened = bundle;
    }

    @Override
    public Optional<MemorySegment> find(String name) {
        SymbolLookup bundle = opened;
        if (bundle == null) {
            throw new IllegalStateException(name + " is wanted before the native libraries are loaded");
        }
        return bundle.find(name);
    }
}
