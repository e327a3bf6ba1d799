package dev.backslash.sweep;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.backslash.BackslashException;
import dev.backslash.Complex;
import dev.backslash.NativeException;
import dev.backslash.Warnings;
import dev.backslash.cli.call.Session;
import dev.backslash.io.internal.OctaveText;
import dev.backslash.io.internal.Value;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.SparseMatrix;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Random;
import java.util.SequencedMap;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The child JVM of {@link SweepTest}. Its arguments are a folder and the functions to sweep. It reads the examples
 * {@code FUNCTION/*.txt}, appends to {@code findings}, and keeps the call in progress in {@code current}.
 */
public final class Sweep {
    /** Far above any call's need: it only turns a hang into a finding. */
    private static final int LIMIT_SECONDS = 30;

    /** Its square overflows an int, and a matrix of that order fits in no memory. */
    private static final int LARGE_COUNT = 500_000;

    private static final int ROUNDS = Integer.getInteger("sweep.rounds");
    private static final List<Value> STRANGERS = List.of(
            Value.Text.of(""),
            Value.Text.of("other"),
            new Value.Text(List.of("ab", "cd")),
            new Value.Struct(new LinkedHashMap<>()),
            new Value.Unsupported("a cell array"),
            new Value.Logical(Matrices.scalar(1)),
            new Value.Numeric(Matrices.zeros(0, 0)),
            new Value.Numeric(Matrices.scalar(Complex.I)),
            new Value.Numeric(Matrices.scalar(-1)),
            new Value.Numeric(Matrices.scalar(101)),
            new Value.Numeric(Matrices.scalar(0x1p31)),
            new Value.Numeric(Matrices.scalar(-0x1p31)));

    private final Path folder;
    private final FileChannel current;
    private final Set<String> reported = new HashSet<>();
    private final AtomicLong calls = new AtomicLong();

    private record Example(String place, int nargout, List<Value> arguments) {}

    private Sweep(Path folder, FileChannel current) {
        this.folder = folder;
        this.current = current;
    }

    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        try (FileChannel current =
                FileChannel.open(folder.resolve("current"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            Sweep sweep = new Sweep(folder, current);
            // Options such as eigs's "disp" may write here; native code still reaches the real stream.
            System.setErr(new PrintStream(OutputStream.nullOutputStream()));
            Thread.setDefaultUncaughtExceptionHandler((_, failure) -> failure.printStackTrace(System.out));
            Thread.ofPlatform().daemon().start(sweep::haltIfStuck);
            for (String function : List.of(arguments).subList(1, arguments.length)) {
                sweep.sweep(function);
            }
        }
    }

    private void haltIfStuck() {
        try {
            for (long before = -1; calls.get() != before; Thread.sleep(Duration.ofSeconds(LIMIT_SECONDS))) {
                before = calls.get();
            }
        } catch (InterruptedException e) {
            return;
        }
        System.out.println("it hung");
        Runtime.getRuntime().halt(1);
    }

    private void sweep(String function) throws IOException {
        List<Example> examples = examples(function);
        Random random = new Random(function.hashCode() + Long.getLong("sweep.seed"));
        boolean anyResult = false;
        for (int round = 0; round < ROUNDS; round++) {
            for (Damage damage : Damage.values()) {
                for (Form form : Form.values()) {
                    Example example = examples.get(random.nextInt(examples.size()));
                    int nargout = random.nextBoolean()
                            ? example.nargout()
                            : random.nextInt(Math.min(Session.mostOutputs(function), 8) + 1);
                    List<Value> arguments = damaged(example.arguments(), damage, form, random);
                    anyResult |= call(function, nargout, arguments, example.place() + " " + damage + " " + form);
                }
            }
            for (Value stranger : STRANGERS) {
                Example example = examples.get(random.nextInt(examples.size()));
                for (int position = 0; position <= example.arguments().size(); position++) {
                    List<Value> arguments = new ArrayList<>(example.arguments());
                    arguments.add(position, stranger);
                    if (position + 1 < arguments.size()) {
                        arguments.remove(position + 1);
                    }
                    call(function, example.nargout(), arguments, example.place());
                    call(function, example.nargout(), arguments.subList(0, position), example.place());
                }
            }
        }
        for (Example example : examples) {
            List<Matrix> enlarged = Arguments.matrices(example.arguments()).stream()
                    .map(a -> isCount(a) ? Matrices.scalar(LARGE_COUNT) : a)
                    .toList();
            call(function, example.nargout(), Arguments.withMatrices(example.arguments(), enlarged), example.place());
        }
        if (!anyResult) {
            report(function, function + ": no call got past the checks of its arguments");
        }
    }

    private static boolean isCount(Matrix a) {
        return a.isScalar() && !a.isComplex() && a.get(0, 0) >= 1 && a.get(0, 0) == Math.rint(a.get(0, 0));
    }

    private List<Example> examples(String function) throws IOException {
        List<Example> examples = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder.resolve(function))) {
            for (Path file : files.sorted().toList()) {
                SequencedMap<String, Value> variables = new LinkedHashMap<>(OctaveText.read(file));
                List<String> about = List.of(((Value.Text) variables.remove("about"))
                        .rows()
                        .getFirst()
                        .split(" ", -1));
                examples.add(new Example(
                        about.getFirst(), Integer.parseInt(about.getLast()), List.copyOf(variables.values())));
            }
        }
        return examples;
    }

    /** Damages one matrix, the first as often as all others, and converts it alone or with all that are not scalars. */
    private static List<Value> damaged(List<Value> arguments, Damage damage, Form form, Random random) {
        List<Matrix> matrices = Arguments.matrices(arguments);
        int target = random.nextBoolean() ? 0 : random.nextInt(Math.max(matrices.size(), 1));
        boolean convertAll = random.nextInt(3) > 0;
        for (int k = 0; k < matrices.size(); k++) {
            Matrix a = matrices.get(k);
            boolean convert = convertAll ? k == 0 || !a.isScalar() : k == target;
            if (k == target || damage.strikesAll()) {
                a = damage.to(a, form.of(a).elementType().isSingle(), random);
            }
            matrices.set(k, convert ? form.of(a) : a);
        }
        return Arguments.withMatrices(arguments, matrices);
    }

    /** Returns whether the call gave a result. */
    private boolean call(String function, int nargout, List<Value> arguments, String origin) throws IOException {
        String text =
                "%s (%s) with nargout %d, from %s".formatted(function, Arguments.show(arguments), nargout, origin);
        current.write(StandardCharsets.UTF_8.encode(text + "\n"), 0);
        calls.incrementAndGet();
        List<ByteBuffer> before = Arguments.contents(arguments);
        boolean result = false;
        try {
            List<Value> outputs = Warnings.ignore(() -> new Session().call(function, nargout, arguments));
            result = true;
            if (!Arguments.matrices(outputs).stream().allMatch(Sweep::isWellFormed)) {
                report(function, text + "\n    gave a sparse matrix with row indices out of order or range");
            }
        } catch (RuntimeException | Error e) {
            if (!(e instanceof BackslashException) || e instanceof NativeException) {
                String frames = Arrays.stream(e.getStackTrace())
                        .filter(frame -> frame.getClassName().startsWith("dev.backslash"))
                        .limit(4)
                        .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
                        .collect(Collectors.joining(" "));
                report(frames, text + "\n    " + e + " at " + frames);
            }
        }
        if (!before.equals(Arguments.contents(arguments))) {
            report(function, text + "\n    changed an input");
        }
        return result;
    }

    /** Native code trusts the indices of any matrix that it is given later. */
    private static boolean isWellFormed(Matrix a) {
        if (a instanceof SparseMatrix sparse) {
            MemorySegment starts = sparse.columnStarts();
            MemorySegment rows = sparse.rowIndices();
            for (int j = 0; j < a.columns(); j++) {
                int above = -1;
                for (long p = starts.getAtIndex(JAVA_LONG, j); p < starts.getAtIndex(JAVA_LONG, j + 1L); p++) {
                    int row = rows.getAtIndex(JAVA_INT, p);
                    if (row <= above || row >= a.rows()) {
                        return false;
                    }
                    above = row;
                }
            }
        }
        return true;
    }

    /** Records the first finding of each cause. */
    private void report(String cause, String finding) throws IOException {
        if (reported.add(cause)) {
            Files.writeString(folder.resolve("findings"), finding + "\n", StandardOpenOption.APPEND);
        }
    }
}
