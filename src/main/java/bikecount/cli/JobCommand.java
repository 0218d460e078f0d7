package bikecount.cli;

import static java.util.Objects.requireNonNull;

import bikecount.check.CheckResult;
import bikecount.engine.Engine;
import bikecount.io.Platform;
import bikecount.load.Pipeline;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A command that runs on an engine, with the options that all of them share. */
abstract class JobCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  @Option(names = "--quiet", description = "Print no progress and no summary for a person.")
  private boolean quiet;

  @Option(names = "--verbose", description = "Show Spark's log, and an error's stack trace.")
  private boolean verbose;

  /** Does the work. Whatever is printed through the terminal ends the progress line. */
  abstract void run(Platform platform, Terminal terminal) throws IOException;

  @Override
  public Integer call() throws IOException {
    CommandLine line = commandLine();
    try (Terminal terminal =
        new Terminal(line.getOut(), line.getErr(), quiet, !quiet && !verbose)) {
      terminal.startProgress("Starting");
      try (Engine engine = new Engine()) {
        try {
          run(new Platform(engine.hadoop(), engine::spark, engine.isOnOneMachine()), terminal);
          if (exitCode() != 0 && exitCode() != CheckResult.ALERT) {
            engine.markFailed();
          }
        } catch (Exception | Error e) {
          // Scala throws a checked SparkException without declaring it.
          engine.markFailed();
          throw e;
        }
      }
    }
    return exitCode();
  }

  /** The code of a run that did its work. */
  int exitCode() {
    return 0;
  }

  final boolean isVerbose() {
    return verbose;
  }

  final Pipeline pipeline() {
    return ((LoadCommand) requireNonNull(spec).root().userObject()).pipeline;
  }

  final CommandLine commandLine() {
    return requireNonNull(spec).commandLine();
  }
}
