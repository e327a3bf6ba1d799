package dev.backslash.internal;

import static dev.backslash.bindings.Guards.backslash_layout;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.backslash.bindings.cholmod_dense_struct;
import dev.backslash.bindings.cholmod_factor_struct;
import dev.backslash.bindings.cholmod_sparse_struct;
import dev.backslash.bindings.cs_dl_dmperm_results;
import dev.backslash.bindings.cs_dl_sparse;
import dev.backslash.bindings.klu_l_common_struct;
import dev.backslash.internal.load.NativeLibraries;
import java.lang.foreign.Arena;
import java.lang.foreign.GroupLayout;
import java.lang.foreign.MemoryLayout;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The committed bindings against the headers that this build was compiled with. */
class LayoutTest {
    static List<GroupLayout> structures() {
        return List.of(
                cholmod_sparse_struct.layout(),
                cholmod_dense_struct.layout(),
                cholmod_factor_struct.layout(),
                cs_dl_sparse.layout(),
                cs_dl_dmperm_results.layout(),
                klu_l_common_struct.layout());
    }

    private static long compiled(String name) {
        NativeLibraries.require();
        return backslash_layout(Arena.ofAuto().allocateFrom(name));
    }

    @ParameterizedTest
    @MethodSource("structures")
    void sizeAndOffsetsAgree(GroupLayout layout) {
        String name = layout.name().orElseThrow();
        assertEquals(compiled(name), layout.byteSize(), name);
        for (MemoryLayout member : layout.memberLayouts()) {
            member.name()
                    .ifPresent(field -> assertEquals(
                            compiled(name + "." + field),
                            layout.byteOffset(MemoryLayout.PathElement.groupElement(field)),
                            field));
        }
    }
}
