package dev.backslash.cli;

import dev.backslash.BackslashException;
import dev.backslash.NumericalException;
import dev.backslash.Warnings;
import dev.backslash.cli.call.CallCommand;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code backslash} command. It exits with 0 when done, 1 if the numerics failed, and 2 on bad usage or input. */
@Command(
        name = "backslash",
        description = "Octave's A \\ b and the linear algebra around it.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        subcommands = {
            SolveCommand.class,
            InfoCommand.class,
            ConvertCommand.class,
            CallCommand.class,
            DoctorCommand.class
        })
public final class Main {
    static final int NUMERICS_FAILED = 1;
    static final int BAD_INPUT = 2;

    // The kinds of file in a POSIX mode.
    private static final int S_IFMT = 0xf000;
    private static final int S_IFIFO = 0x1000;
    private static final int S_IFSOCK = 0xc000;

    private Main() {}

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "backslash "
                        + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
            };
        }
    }

    /** Runs the command and exits. */
    public static void main(String[] arguments) {
        int status = run(arguments, writer(System.out), writer(System.err));
        if (System.out.checkError() && !outputIsAPipe()) {
            System.err.println("error: cannot write to standard output");
            status = BAD_INPUT;
        }
        System.exit(status);
    }

    /** A reader such as {@code head} may leave when it has enough, which is no failure; a full disk is one. */
    private static boolean outputIsAPipe() {
        try {
            int kind = (int) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & S_IFMT;
            return kind == S_IFIFO || kind == S_IFSOCK;
        } catch (IOException | UnsupportedOperationException _) {
            return false;
        }
    }

    private static PrintWriter writer(PrintStream stream) {
        return new PrintWriter(stream, true, stream.charset());
    }

    static int run(String[] arguments, PrintWriter out, PrintWriter err) {
        CommandLine command = new CommandLine(new Main());
        for (CommandLine subcommand : command.getSubcommands().values()) {
            if (subcommand.getCommandSpec().findOption("--help") == null) {
                subcommand
                        .getCommandSpec()
                        .addOption(CommandLine.Model.OptionSpec.builder("-h", "--help")
                                .usageHelp(true)
                                .description("Show this help.")
                                .build());
            }
        }
        command.setOut(out).setErr(err).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
        command.setExecutionExceptionHandler((failure, _, _) -> report(failure, err));
        try {
            return Warnings.collect(
                    warning -> err.println("warning: " + warning.message()), () -> command.execute(arguments));
        } catch (VirtualMachineError | LinkageError failure) {
            return report(failure, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static int report(Throwable failure, PrintWriter err) {
        err.println("error: "
                + switch (failure) {
                    case BackslashException known -> known.getMessage();
                    case OutOfMemoryError _ -> "the Java heap is full; give it more with JAVA_OPTS=-Xmx...";
                    case IOException _ -> failure.getMessage();
                    default -> "a fault in Backslash: " + failure;
                });
        return failure instanceof NumericalException ? NUMERICS_FAILED : BAD_INPUT;
    }
}
