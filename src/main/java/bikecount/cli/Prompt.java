package bikecount.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import bikecount.io.Text;
import bikecount.model.Refusal;
import bikecount.query.Query;
import bikecount.query.QuerySession;
import bikecount.query.Script;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.SparkListenerTaskStart;
import org.apache.spark.sql.SparkSession;
import org.jline.reader.EOFError;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Terminal.Signal;
import org.jline.terminal.TerminalBuilder;
import org.jline.utils.Signals;
import org.jspecify.annotations.Nullable;

/** Asks for one statement after another, on a terminal. */
final class Prompt {
  private static final Pattern LEAVE = Pattern.compile("(?i)\\s*\\.?(quit|exit)\\s*;?\\s*");
  private static final String JOBS = "bike-count-prompt";
  private static final Duration BETWEEN_CANCELS = Duration.ofMillis(100);
  private static final Duration TIME_TO_STOP = Duration.ofSeconds(3);

  private final SparkSession spark;
  private final Terminal terminal;
  private final QuerySession session;
  private final Consumer<Query> printer;
  private final Tasks tasks = new Tasks();
  private volatile boolean running;

  Prompt(SparkSession spark, Terminal terminal, QuerySession session, Consumer<Query> printer) {
    this.spark = spark;
    this.terminal = terminal;
    this.session = session;
    this.printer = printer;
  }

  void run() throws IOException {
    terminal.say("The views are:");
    session.describe().forEach(terminal::say);
    terminal.say("End a statement with a semicolon. Ctrl-C stops one, and Ctrl-D leaves.");
    terminal.flush();
    try (org.jline.terminal.Terminal screen =
        TerminalBuilder.builder().system(true).dumb(true).encoding(UTF_8).build()) {
      LineReader reader =
          LineReaderBuilder.builder()
              .terminal(screen)
              .parser(new UntilSemicolon())
              .variable(LineReader.SECONDARY_PROMPT_PATTERN, "...> ")
              .variable(LineReader.HISTORY_FILE, historyFile())
              // In SQL, ! and \\ are no commands to the editor.
              .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
              .option(LineReader.Option.INSERT_TAB, true)
              .build();
      spark.sparkContext().addSparkListener(tasks);
      screen.handle(Signal.INT, new Cancel());
      // On a dumb terminal, as on Windows, JLine does not listen for the signal by itself.
      Signals.register("INT", () -> screen.raise(Signal.INT));
      String text = read(reader);
      while (!LEAVE.matcher(text).matches()) {
        answer(Script.of(text).statements());
        text = read(reader);
      }
    }
  }

  /** Only its owner may read it. Null for a user without a home folder. */
  private static @Nullable Path historyFile() {
    Path file = Path.of(System.getProperty("user.home"), ".bike_count_history");
    try {
      Files.write(file, new byte[0], StandardOpenOption.CREATE, StandardOpenOption.APPEND);
      if (Files.getFileAttributeView(file, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
      }
      return file;
    } catch (IOException noHome) {
      return null;
    }
  }

  private static String read(LineReader reader) {
    try {
      return reader.readLine("sql> ");
    } catch (UserInterruptException ctrlC) {
      return "";
    } catch (EndOfFileException ctrlD) {
      return "quit";
    }
  }

  private void answer(List<String> statements) {
    terminal.stop(false);
    running = true;
    spark.sparkContext().setJobGroup(JOBS, "A statement at the prompt", true);
    try {
      for (String statement : statements) {
        long started = System.nanoTime();
        terminal.startProgress("Running");
        printer.accept(session.check(statement));
        terminal.hint(Text.format("(%.2f s)", (System.nanoTime() - started) / 1e9));
      }
    } catch (Exception e) {
      terminal.error(
          terminal.isStopped()
              ? "Stopped."
              : Refusal.within(e).map(Refusal::getMessage).orElseGet(() -> Text.cause(e)));
      if (terminal.isStopped() && tasks.goOn()) {
        terminal.warn(
            "Spark is still busy with that statement, so the next one may have to wait. Ctrl-D ends"
                + " it at once.");
      }
    } finally {
      running = false;
      spark.sparkContext().clearJobGroup();
      terminal.flush();
    }
  }

  /** Counts the running tasks, since Spark's own status tracker can lag by many seconds. */
  private static final class Tasks extends SparkListener {
    private final AtomicInteger count = new AtomicInteger();

    @Override
    public void onTaskStart(SparkListenerTaskStart start) {
      count.incrementAndGet();
    }

    @Override
    public void onTaskEnd(SparkListenerTaskEnd end) {
      count.decrementAndGet();
    }

    /** A task sees a cancel only between batches of rows, which in a large join can be hours. */
    boolean goOn() {
      long giveUp = System.nanoTime() + TIME_TO_STOP.toNanos();
      while (count.get() > 0 && System.nanoTime() < giveUp) {
        LockSupport.parkNanos(BETWEEN_CANCELS.toNanos());
      }
      return count.get() > 0;
    }
  }

  /**
   * Ctrl-C may come between two of a statement's jobs, so this goes on until the statement ends.
   */
  private final class Cancel implements org.jline.terminal.Terminal.SignalHandler {
    @Override
    public void handle(Signal signal) {
      terminal.stop(running);
      while (running && terminal.isStopped()) {
        spark.sparkContext().cancelJobGroup(JOBS);
        LockSupport.parkNanos(BETWEEN_CANCELS.toNanos());
      }
    }
  }

  /** Asks for another line until the statement has ended. */
  private static final class UntilSemicolon extends DefaultParser {
    UntilSemicolon() {
      setEscapeChars(null);
    }

    @Override
    public ParsedLine parse(String line, int cursor, ParseContext context) {
      if (context == ParseContext.ACCEPT_LINE
          && !Script.of(line).ended()
          && !LEAVE.matcher(line).matches()) {
        throw new EOFError(-1, cursor, "The statement goes on.");
      }
      return super.parse(line, cursor, context);
    }
  }
}
