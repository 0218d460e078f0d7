package bikecount.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import bikecount.io.Json;
import bikecount.io.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Standard output for the result; standard error for warnings and, on a terminal, progress. */
final class Terminal implements AutoCloseable {
  private static final int STANDARD_INPUT = 0;
  private static final int STANDARD_OUTPUT = 1;
  private static final int STANDARD_ERROR = 2;
  private static final int TICK_MILLIS = 200;
  private static final int LINES_BETWEEN_CHECKS = 1_000;

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean quiet;
  private final boolean showsProgress;
  private long started;
  private volatile boolean stopped;
  private @Nullable ScheduledExecutorService ticker;
  private volatile String step = "";
  private int drawn;
  private long lines;

  Terminal(PrintWriter out, PrintWriter err, boolean quiet, boolean showsProgress) {
    this.showsProgress = showsProgress;
    this.out = out;
    this.err = err;
    this.quiet = quiet;
  }

  /**
   * UTF-8, unless the stream of this name is a Windows console, which shows only its own code page.
   * Java names that in a property, which for a file or a pipe is absent or the system's encoding.
   */
  static Charset encoding(String stream, Properties system) {
    String usual = system.getProperty("native.encoding", "");
    String name =
        system.getProperty(
            "sun." + stream + ".encoding", system.getProperty(stream + ".encoding", usual));
    boolean console =
        system.getProperty("os.name", "").startsWith("Windows") && !name.equals(usual);
    return console && Charset.isSupported(name) ? Charset.forName(name) : UTF_8;
  }

  /** Shows the current step and the time so far, if standard error is a terminal. */
  synchronized void startProgress(String first) {
    step = first;
    started = System.nanoTime();
    if (showsProgress && ticker == null && isTerminal(STANDARD_ERROR)) {
      ticker = Executors.newSingleThreadScheduledExecutor();
      var unused = ticker.scheduleAtFixedRate(this::draw, 0, TICK_MILLIS, TimeUnit.MILLISECONDS);
    }
  }

  void progress(String next) {
    step = next;
  }

  /**
   * Prints a line that the user asked for, as it is. False once nobody takes the output any more.
   */
  boolean result(String line) {
    close();
    out.println(line);
    lines++;
    // To ask is to flush, so it is not done for each line.
    boolean readerIsGone = lines % LINES_BETWEEN_CHECKS == 0 && out.checkError();
    return !stopped && !readerIsGone;
  }

  /** Says whether the user has had enough of the result that is being printed. */
  void stop(boolean enough) {
    stopped = enough;
  }

  boolean isStopped() {
    return stopped;
  }

  boolean hasPrintedAll() {
    return !out.checkError();
  }

  void flush() {
    close();
    out.flush();
  }

  /** Tells of a failure after which the run goes on. */
  void error(String message) {
    flush();
    printSafely(message, err);
  }

  static void printSafely(String message, PrintWriter to) {
    message.lines().map(Text::withoutSecrets).map(Text::forTerminal).forEach(to::println);
  }

  /** Prints one line, in which no character can steer a terminal. */
  void json(Object result) {
    result(Text.forTerminal(Json.write(result)));
  }

  /** Tells a person what was done, unless asked to be quiet. */
  void say(String line) {
    if (!quiet) {
      result(Text.forTerminal(line));
    }
  }

  /** Adds a hint for a person, apart from the result. */
  void hint(String line) {
    if (!quiet) {
      flush();
      err.println(line);
    }
  }

  void warn(String warning) {
    flush();
    err.println("Warning: " + Text.forTerminal(warning));
  }

  /** Prints cells in columns. Those under these headings are numbers, and line up on the right. */
  void table(List<List<String>> rows, Set<String> numbers) {
    List<List<String>> safe =
        rows.stream().map(row -> row.stream().map(Text::forTerminal).toList()).toList();
    int[] widths = new int[safe.get(0).size()];
    safe.forEach(row -> Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length())));
    for (List<String> row : safe) {
      StringJoiner line = new StringJoiner("  ");
      for (int i = 0; i < widths.length; i++) {
        String padding = " ".repeat(widths[i] - row.get(i).length());
        line.add(
            numbers.contains(rows.get(0).get(i)) ? padding + row.get(i) : row.get(i) + padding);
      }
      result(line.toString().stripTrailing());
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

  /** Whether a person both types the input and reads the output. */
  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22.
  static boolean isInteractive() {
    return System.console() != null && isTerminal(STANDARD_INPUT) && isTerminal(STANDARD_OUTPUT);
  }

  @SuppressWarnings("SystemConsoleNull")
  private static boolean isTerminal(int stream) {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/" + stream))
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
      ticker.shutdown();
      ticker = null;
      err.print("\r" + " ".repeat(drawn) + "\r");
      err.flush();
    }
  }
}
