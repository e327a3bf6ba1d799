package dev.backslash.internal.lapack;

import static dev.backslash.bindings.Cblas.cblas_dnrm2;
import static dev.backslash.bindings.Cblas.cblas_dznrm2;
import static dev.backslash.bindings.Cblas.cblas_scnrm2;
import static dev.backslash.bindings.Cblas.cblas_snrm2;

import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.threads.NativeThreads;
import java.lang.foreign.MemorySegment;

/** Euclidean lengths, without needless overflow or underflow. */
public final class BlasLength {
    private BlasLength() {}

    /** The Frobenius norm: of a column, its length. */
    public static double of(DenseArray a) {
        int m = a.rows();
        return NativeThreads.call(() -> {
            double length = 0;
            for (int j = 0; j < a.columns(); j++) {
                MemorySegment x = a.column(j).segment();
                length = Math.hypot(
                        length,
                        switch (a.type()) {
                            case DOUBLE -> cblas_dnrm2(m, x, 1);
                            case SINGLE -> cblas_snrm2(m, x, 1);
                            case COMPLEX_DOUBLE -> cblas_dznrm2(m, x, 1);
                            case COMPLEX_SINGLE -> cblas_scnrm2(m, x, 1);
                        });
            }
            return length;
        });
    }
}
