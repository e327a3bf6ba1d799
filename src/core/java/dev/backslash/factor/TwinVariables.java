package dev.backslash.factor;

import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.JavaArrays;
import dev.backslash.internal.array.Lines;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.Orders;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.array.Triplets;
import dev.backslash.internal.array.Uplo;
import dev.backslash.internal.lapack.Blas;
import dev.backslash.internal.lapack.LapackQr;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Storage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Variables of a Hermitian matrix that have a zero diagonal and the same few neighbours, as the leaves of a star do. None can
 * be a pivot before those neighbours, so all would share one dense front. But the columns of a group span no more dimensions
 * than it has neighbours. So A(:, dependent) = A(:, kept) W, and only A(kept, kept) needs factoring.
 */
final class TwinVariables {
    /** A smaller group makes a front that costs next to nothing. */
    private static final int LEAST_GROUP = 500;

    private static final int MOST_NEIGHBOURS = 64;

    private TwinVariables() {}

    /** LDL' of the matrix with A's lower triangle, by the given method for what is left once the dependent twins are out. */
    static LdlResult factor(Matrix a, Function<Matrix, LdlResult> method) {
        SparseArray given = Storage.sparse(a);
        int n = a.rows();
        long hollow = IntStream.range(0, n).filter(j -> given.find(j, j) < 0).count();
        if (Math.min(hollow, given.count()) < LEAST_GROUP || !Checks.isFinite(a)) {
            return method.apply(a);
        }
        Matrix whole = a.tril().plus(a.tril(-1).adjoint());
        BitSet isDependent = JavaArrays.bits("ldl", n);
        Triplets weights = new Triplets(a.elementType(), n, n, 0);
        groups(Storage.sparse(whole)).forEach(group -> express(Storage.sparse(whole), group, isDependent, weights));
        if (isDependent.isEmpty()) {
            return method.apply(a);
        }
        int[] kept = Lines.where(n, j -> !isDependent.get(j));
        int[] dependent = isDependent.stream().toArray();
        LdlResult f = method.apply(whole.subMatrix(kept, kept));
        int[] order = Orders.compose(kept, f.p().columnOrder());
        // With the dependent variables last, L = [L1 0; W' L1 I] and D = [D1 0; 0 0].
        Matrix below = Storage.matrix(weights.assemble())
                .subMatrix(order, dependent)
                .adjoint()
                .times(f.l());
        Matrix right = Matrices.sparse(kept.length, dependent.length);
        return new LdlResult(
                Matrices.vertcat(
                        Matrices.horzcat(f.l(), right), Matrices.horzcat(below, Matrices.speye(dependent.length))),
                Matrices.vertcat(Matrices.horzcat(f.d(), right), Matrices.sparse(dependent.length, n)),
                IntStream.concat(Arrays.stream(order), Arrays.stream(dependent)).toArray());
    }

    /** The large groups of columns that have no diagonal entry and one short pattern. */
    private static List<int[]> groups(SparseArray a) {
        Map<List<Integer>, List<Integer>> byPattern = new LinkedHashMap<>();
        for (int j = 0; j < a.columns(); j++) {
            if (mayBeTwin(a, j)) {
                List<Integer> pattern =
                        LongStream.range(a.start(j), a.end(j)).mapToObj(a::row).toList();
                byPattern.computeIfAbsent(pattern, _ -> new ArrayList<>(1)).add(j);
            }
        }
        return byPattern.values().stream()
                .filter(group -> group.size() >= LEAST_GROUP)
                .map(group -> group.stream().mapToInt(Integer::intValue).toArray())
                .toList();
    }

    /** Each neighbour of a large group has a long column. */
    private static boolean mayBeTwin(SparseArray a, int j) {
        long length = a.end(j) - a.start(j);
        return length > 0
                && length <= MOST_NEIGHBOURS
                && LongStream.range(a.start(j), a.end(j))
                        .mapToInt(a::row)
                        .allMatch(i -> i != j && a.end(i) - a.start(i) >= LEAST_GROUP);
    }

    /** Pivoted QR of the group's entries, [R1 R2], keeps the first columns and gives the rest the weights R1 \ R2. */
    private static void express(SparseArray a, int[] group, BitSet isDependent, Triplets weights) {
        int neighbours = (int) (a.end(group[0]) - a.start(group[0]));
        try (Scratch scratch = new Scratch()) {
            DenseArray r = DenseArray.allocate(a.type(), neighbours, group.length, scratch);
            for (int k = 0; k < group.length; k++) {
                r.column(k).copyFrom(a.values().slice(a.start(group[k]), neighbours));
            }
            removeUnits(r);
            int[] order = JavaArrays.ints("ldl", group.length);
            LapackQr.geqp3(r, order, scratch);
            int rank = 1;
            while (rank < neighbours
                    && r.abs(rank, rank) > 4 * neighbours * a.type().eps() * r.abs(0, 0)) {
                rank++;
            }
            Blas.trsm(Uplo.UPPER, Op.PLAIN, r.block(0, 0, rank, rank), r.block(0, rank, rank, group.length - rank));
            for (int k = rank; k < group.length; k++) {
                isDependent.set(group[order[k]]);
                for (int i = 0; i < rank; i++) {
                    weights.add(group[order[i]], group[order[k]], r.re(i, k), r.im(i, k));
                }
            }
        }
    }

    /** Scaling the rows changes no dependence among the columns. */
    private static void removeUnits(DenseArray r) {
        for (int i = 0; i < r.rows(); i++) {
            double largest = 0;
            for (int k = 0; k < r.columns(); k++) {
                largest = Math.max(largest, r.abs(i, k));
            }
            for (int k = 0; k < r.columns(); k++) {
                r.elements().scalb(r.index(i, k), -Math.getExponent(largest));
            }
        }
    }
}
