package bikecount.cli;

import static java.util.Objects.requireNonNullElse;

import bikecount.load.Pipeline;
import bikecount.model.Refusal;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.IExecutionExceptionHandler;
import picocli.CommandLine.IExecutionStrategy;
import picocli.CommandLine.IParameterExceptionHandler;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/**
 * Reads the command line, runs its command, and turns any failure into a message and an exit code.
 *
 * <p>No lambda may implement one of picocli's interfaces. They are compiled for Java 5, and Java 17
 * crashes when it puts such a lambda into a class archive.
 */
public final class Cli {
  private static final int UNEXPECTED = 1;
  private static final int WRONG_COMMAND_LINE = 2;

  // From the mode of a Unix file.
  private static final int FILE_TYPE = 0xF000;
  private static final int PIPE = 0x1000;

  private Cli() {}

  public static int run(
      String[] args, Pipeline pipeline, OutputStream stdout, OutputStream stderr) {
    PrintWriter out =
        new PrintWriter(stdout, false, Terminal.encoding("stdout", System.getProperties()));
    PrintWriter err =
        new PrintWriter(stderr, true, Terminal.encoding("stderr", System.getProperties()));
    Reporter reporter = new Reporter(err, List.of(args));
    int code;
    try {
      code =
          Converters.register(new CommandLine(new LoadCommand(pipeline)))
              .setOut(out)
              .setErr(err)
              .setCaseInsensitiveEnumValuesAllowed(true)
              .setExpandAtFiles(false)
              .setExecutionStrategy(new Execution())
              .setParameterExceptionHandler(reporter)
              .setExecutionExceptionHandler(reporter)
              .execute(Stream.of(args).map(Cli::withCommentAsText).toArray(String[]::new));
    } catch (Error e) {
      code = reporter.failure(e);
    }
    if (out.checkError() && code == 0 && !printsIntoAPipe()) {
      err.println("Could not write all of the output.");
      return UNEXPECTED;
    }
    return code;
  }

  /**
   * A pipe fails only when its reader, such as head, has had enough. Java does not tell the cause.
   */
  private static boolean printsIntoAPipe() {
    try {
      int mode = (Integer) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode");
      return (mode & FILE_TYPE) == PIPE;
    } catch (IOException | UnsupportedOperationException notUnix) {
      return false;
    }
  }

  /** SQL that starts with a comment would pass for an option. */
  private static String withCommentAsText(String argument) {
    return argument.matches("(?s)--[^=]*\\n.*|-- .*") ? " " + argument : argument;
  }

  private static final class Execution implements IExecutionStrategy {
    @Override
    public int execute(ParseResult parsed) {
      // Such an option would go to the load, and the command would silently take its default.
      if (parsed.hasSubcommand()
          && !parsed.matchedOptions().isEmpty()
          && !parsed.isUsageHelpRequested()) {
        CommandLine command = parsed.subcommand().commandSpec().commandLine();
        String option = parsed.matchedOptions().get(0).longestName();
        throw new ParameterException(
            command, "Put %s after %s.".formatted(option, command.getCommandName()));
      }
      // Within a group of options, picocli would let the last one win.
      for (OptionSpec option : parsed.matchedOptions()) {
        if (!option.isMultiValue() && Collections.frequency(parsed.matchedOptions(), option) > 1) {
          throw new ParameterException(
              parsed.commandSpec().commandLine(), "Give " + option.longestName() + " only once.");
        }
      }
      requireVersionAlone(parsed);
      return new CommandLine.RunLast().execute(parsed);
    }

    /** Otherwise restore --version 7 would print the release, restore nothing, and succeed. */
    private static void requireVersionAlone(ParseResult parsed) {
      ParseResult last = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
      int alone = parsed.hasSubcommand() ? 2 : 1;
      if (!last.isVersionHelpRequested() || parsed.originalArgs().size() == alone) {
        return;
      }
      List<String> meant =
          last.commandSpec().options().stream()
              .map(OptionSpec::longestName)
              .filter(name -> name.endsWith("-version") && !name.equals("--version"))
              .toList();
      String hint =
          meant.isEmpty() ? "" : " For a table's version, use " + String.join(" or ", meant) + ".";
      throw new ParameterException(
          last.commandSpec().commandLine(),
          "--version prints the release of Bike Count, and takes nothing with it." + hint);
    }
  }

  private record Reporter(PrintWriter err, List<String> args)
      implements IParameterExceptionHandler, IExecutionExceptionHandler {
    @Override
    public int handleExecutionException(Exception failure, CommandLine line, ParseResult parsed) {
      return failure(failure);
    }

    @Override
    public int handleParseException(ParameterException mistake, String[] all) {
      print(String.valueOf(mistake.getMessage()));
      CommandLine.UnmatchedArgumentException.printSuggestions(mistake, err);
      CommandLine command = mistake.getCommandLine();
      String name = command.getParent() == null ? "" : command.getCommandName() + " ";
      print("See " + name + "--help for the options.");
      return WRONG_COMMAND_LINE;
    }

    int failure(Throwable failure) {
      if (args.contains("--verbose")) {
        err.print(FailureText.stackTrace(failure));
      }
      print(FailureText.of(failure));
      return Refusal.exitCodeOf(failure);
    }

    private void print(String message) {
      Terminal.printSafely(message, err);
    }
  }

  static final class Release implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Cli.class.getPackage().getImplementationVersion();
      return new String[] {"Bike Count " + requireNonNullElse(version, "(not packaged)")};
    }
  }
}
