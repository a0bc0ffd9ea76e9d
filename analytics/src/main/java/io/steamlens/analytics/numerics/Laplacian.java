package io.steamlens.analytics.numerics;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/**
 * The matrix Σ w·b·bᵀ of a graph whose edges have weights w, where b is +1 at an edge's end and −1 at its start. It is
 * solved by EJML's sparse Cholesky factorisation. EJML brings no ordering, so the nodes are put in minimum-degree order here.
 */
public final class Laplacian {
    /** An edge's end at which the unknown is zero. */
    public static final int GROUND = -1;

    private final int[] rank;
    private final int[] entries;
    private final DMatrixSparseCSC matrix;
    private final LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver =
            LinearSolverFactory_DSCC.cholesky(FillReducing.NONE);
    private final DMatrixRMaj given;
    private final DMatrixRMaj found;

    /** Every node must have a path to the ground. */
    public Laplacian(int nodes, int[] from, int[] to) {
        rank = minimumDegreeOrder(nodes, from, to);
        List<Set<Integer>> rows = IntStream.range(0, nodes)
                .<Set<Integer>>mapToObj(column -> new TreeSet<>(Set.of(column)))
                .toList();
        for (int edge = 0; edge < from.length; edge++) {
            if (from[edge] != GROUND && to[edge] != GROUND) {
                rows.get(Math.max(rank[from[edge]], rank[to[edge]])).add(Math.min(rank[from[edge]], rank[to[edge]]));
            }
        }
        matrix = new DMatrixSparseCSC(nodes, nodes, nodes + from.length);
        for (int column = 0; column < nodes; column++) {
            for (int row : rows.get(column)) {
                matrix.nz_rows[matrix.nz_length++] = row;
            }
            matrix.col_idx[column + 1] = matrix.nz_length;
        }
        entries = new int[3 * from.length];
        for (int edge = 0; edge < from.length; edge++) {
            boolean loop = from[edge] == to[edge];
            entries[3 * edge] = loop ? -1 : entry(from[edge], from[edge]);
            entries[3 * edge + 1] = loop ? -1 : entry(to[edge], to[edge]);
            entries[3 * edge + 2] = loop ? -1 : entry(from[edge], to[edge]);
        }
        given = new DMatrixRMaj(nodes, 1);
        found = new DMatrixRMaj(nodes, 1);
    }

    /** Only the upper triangle is kept, which is all that the factorisation reads. */
    private int entry(int one, int other) {
        return one == GROUND || other == GROUND
                ? -1
                : matrix.nz_index(Math.min(rank[one], rank[other]), Math.max(rank[one], rank[other]));
    }

    private static int[] minimumDegreeOrder(int nodes, int[] from, int[] to) {
        List<Set<Integer>> neighbours =
                Stream.<Set<Integer>>generate(HashSet::new).limit(nodes).toList();
        for (int edge = 0; edge < from.length; edge++) {
            if (from[edge] != GROUND && to[edge] != GROUND && from[edge] != to[edge]) {
                neighbours.get(from[edge]).add(to[edge]);
                neighbours.get(to[edge]).add(from[edge]);
            }
        }
        IntToLongFunction key = node -> (long) neighbours.get(node).size() << 32 | node;
        NavigableSet<Long> waiting =
                IntStream.range(0, nodes).mapToObj(key::applyAsLong).collect(Collectors.toCollection(TreeSet::new));
        int[] rank = new int[nodes];
        for (int next = 0; next < nodes; next++) {
            int node = requireNonNull(waiting.pollFirst()).intValue();
            rank[node] = next;
            for (int other : neighbours.get(node)) {
                waiting.remove(key.applyAsLong(other));
                neighbours.get(other).addAll(neighbours.get(node));
                neighbours.get(other).remove(other);
                neighbours.get(other).remove(node);
                waiting.add(key.applyAsLong(other));
            }
        }
        return rank;
    }

    /** Factorises the matrix for these positive weights, and says whether that worked. */
    public boolean weigh(double[] weights) {
        Arrays.fill(matrix.nz_values, 0);
        for (int index = 0; index < entries.length; index++) {
            if (entries[index] >= 0) {
                matrix.nz_values[entries[index]] += index % 3 == 2 ? -weights[index / 3] : weights[index / 3];
            }
        }
        if (rank.length == 0) {
            return true;
        }
        boolean factorised = solver.setA(matrix);
        solver.setStructureLocked(factorised);
        return factorised;
    }

    /** Replaces a right-hand side, by node, with the solution. */
    public void solve(double[] values) {
        if (rank.length == 0) {
            return;
        }
        for (int node = 0; node < rank.length; node++) {
            given.data[rank[node]] = values[node];
        }
        solver.solve(given, found);
        for (int node = 0; node < rank.length; node++) {
            values[node] = found.data[rank[node]];
        }
    }
}
