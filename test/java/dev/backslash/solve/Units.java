package dev.backslash.solve;

import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Diagonal matrices R and C of powers of two, which turn A x = b into (R A C) (C \ x) = R b without rounding. */
record Units(String name, Matrix rows, Matrix columns) {
    /** Each way to scale one side or both, by 2^30 and 2^-30 for an even seed and by anything between for an odd one. */
    static List<Units> all(Matrix a, int seed) {
        int bits = a.elementType().isSingle() ? 20 : 30;
        Matrix r = powers(a.rows(), bits, 2 * seed, seed % 2 == 0);
        Matrix c = powers(a.columns(), bits, 2 * seed + 1, seed % 2 == 0);
        List<Units> units = new ArrayList<>(List.of(
                new Units("rows", r, Matrices.ones(a.columns(), 1)),
                new Units("columns", Matrices.ones(a.rows(), 1), c),
                new Units("both", r, c)));
        if (a.isSquare()) {
            units.add(new Units("congruence", r, r));
            units.add(new Units("similarity", r, r.elementPower(-1)));
        }
        return units;
    }

    private static Matrix powers(int count, int bits, int seed, boolean extremes) {
        SplittableRandom random = new SplittableRandom(seed);
        return Matrices.vector(IntStream.range(0, count)
                .mapToDouble(_ -> Math.scalb(
                        1.0, extremes ? (random.nextBoolean() ? bits : -bits) : random.nextInt(-bits, bits + 1)))
                .toArray());
    }

    /** R A C, of A's kind. */
    Matrix scale(Matrix a) {
        return rows.diag().times(a).times(columns.diag());
    }

    Units adjoint() {
        return new Units(name + "'", /* rows= */ columns, /* columns= */ rows);
    }

    /** R b. */
    Matrix side(Matrix b) {
        return b.elementTimes(rows);
    }

    /** C x: a solution of the scaled system, in the units of the original. */
    Matrix restore(Matrix x) {
        return x.toDouble().full().elementTimes(columns);
    }

    @Override
    public String toString() {
        return name;
    }
}
