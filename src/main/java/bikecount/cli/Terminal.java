package bikecount.cli;

import static java.util.stream.Collectors.joining;

import bikecount.model.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Standard output for the result; standard error for warnings and, on a terminal, progress. */
final class Terminal implements AutoCloseable {
  private static final int TICK_MILLIS = 200;

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean quiet;
  private final long started = System.nanoTime();
  private @Nullable Timer ticker;
  private volatile String step = "";
  private int drawn;

  Terminal(PrintWriter out, PrintWriter err, boolean quiet) {
    this.out = out;
    this.err = err;
    this.quiet = quiet;
  }

  /** Shows the current step and the time so far, if standard error is a terminal. */
  synchronized void startProgress(String first) {
    step = first;
    if (isTerminal()) {
      ticker = new Timer("progress", true);
      ticker.schedule(
          new TimerTask() {
            @Override
            public void run() {
              draw();
            }
          },
          0,
          TICK_MILLIS);
    }
  }

  void progress(String next) {
    step = next;
  }

  /** Prints a line that the user asked for, as it is. */
  void result(String line) {
    close();
    out.println(line);
  }

  /** Tells a person what was done, unless asked to be quiet. */
  void say(String line) {
    if (!quiet) {
      result(Text.forTerminal(line));
    }
  }

  /** Adds a hint for a person, apart from the result. */
  void note(String line) {
    if (!quiet) {
      out.flush();
      err.println(line);
    }
  }

  void warn(String warning) {
    close();
    err.println("Warning: " + Text.forTerminal(warning));
  }

  /** Prints cells in columns. Those of the given columns are numbers, and line up on the right. */
  void table(List<List<String>> rows, Set<Integer> numbers) {
    List<List<String>> safe =
        rows.stream().map(row -> row.stream().map(Text::forTerminal).toList()).toList();
    int[] widths = new int[safe.get(0).size()];
    safe.forEach(row -> Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length())));
    for (List<String> row : safe) {
      result(
          IntStream.range(0, widths.length)
              .mapToObj(
                  i ->
                      numbers.contains(i)
                          ? StringUtils.leftPad(row.get(i), widths[i])
                          : StringUtils.rightPad(row.get(i), widths[i]))
              .collect(joining("  "))
              .stripTrailing());
    }
  }

  private synchronized void draw() {
    if (ticker != null) {
      String line =
          step + "... " + TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - started) + " s";
      drawn = Math.max(drawn, line.length());
      err.print("\r" + StringUtils.rightPad(line, drawn));
      err.flush();
    }
  }

  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22.
  private static boolean isTerminal() {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/2"))
          .toString()
          .matches("/dev/(pts|tty).*");
    } catch (IOException notLinux) {
      // From Java 22 to 24 there is a console even without a terminal.
      return System.console() != null
          && (Runtime.version().feature() < 22 || Runtime.version().feature() > 24);
    }
  }

  /** Wipes the progress line. */
  @Override
  public synchronized void close() {
    if (ticker != null) {
      ticker.cancel();
      ticker = null;
      err.print("\r" + " ".repeat(drawn) + "\r");
      err.flush();
    }
  }
}
