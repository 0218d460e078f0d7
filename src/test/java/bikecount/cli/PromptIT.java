package bikecount.cli;

import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Child;
import bikecount.Fixtures;
import bikecount.Job;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar on a real terminal, which util-linux's script provides. */
@EnabledOnOs(OS.LINUX)
class PromptIT {
  private static final String CTRL_A = "\u0001";
  private static final String CTRL_C = "\u0003";
  private static final String CTRL_D = "\u0004";
  private static final String UP = "\u001bOA";

  @TempDir private Path folder;
  private Child terminal;

  @Test
  void answersOneStatementAfterAnotherUntilCtrlD() throws IOException {
    try (Child child = start("xterm", ".")) {
      expect("", "(?s)mended \\(loop_number string.*sql> ");
      expect("SELECT sum(total) + 4000\rFROM mended;\r", "(?s)4030.*sql> ");
      expect(UP + "\r", "(?s)4030.*sql> ");
      expect("700 + 77;" + CTRL_A + "SELECT \r", "(?s)777.*sql> ");
      expect("SELECT nothing FROM counts;\r", "(?s)UNRESOLVED_COLUMN.*sql> ");
      expect("SELEC 1;\r", "(?s)PARSE_SYNTAX_ERROR((?!views).)*sql> ");
      expect("SELECT raise_error('lo' || 'ud');\r", "(?s)loud.*sql> ");
      expect("SELECT max(id) FROM range(1000000000000000);\r", "Running\\.\\.\\. 1 s");
      expect(CTRL_C, "(?s)Stopped.*sql> ");
      expect("half a thought", "thought");
      expect(CTRL_C, "sql> ");
      expect("SELECT count(*) * 111 FROM loops;\r", "(?s)333.*sql> ");
      assertThat(child.output()).doesNotContain("still busy");
      expect(
          "SELECT count(*) FROM range(99999) a, range(99999) b, range(99999) c"
              + " WHERE a.id * b.id < c.id;\r",
          "Running\\.\\.\\. 4 s");
      expect(CTRL_C, "(?s)Stopped.*still busy.*sql> ");
      child.type(CTRL_D);

      child.outcome().exited(0);
    }
    assertThat(folder.resolve(".bike_count_history")).content().contains("FROM loops");
    assertThat(Files.getPosixFilePermissions(folder.resolve(".bike_count_history")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
  }

  @Test
  void goesOnAfterCtrlCOnADumbTerminalAndKeepsNoHistoryWithoutAHome() throws IOException {
    try (Child child = start("dumb", "?")) {
      expect("", "sql> ");
      expect("SELECT max(id) FROM range(1000000000000000);\r", "Running\\.\\.\\. 1 s");
      expect(CTRL_C, "(?s)Stopped.*sql> ");
      expect(CTRL_C, "sql> ");
      expect("SELECT 700 + 77;\r", "(?s)777.*sql> ");
      child.type("quit\r");

      child.outcome().exited(0);
    }
    assertThat(folder.resolve("?")).doesNotExist();
  }

  private Child start(String kind, String home) throws IOException {
    Job.load(
            Fixtures.export(folder, Fixtures.loops(3, "2021-01-01")),
            folder.resolve("table"),
            "--format",
            "parquet")
        .exited(0);
    // A build that runs in the background may have been told to ignore Ctrl-C.
    ProcessBuilder script =
        Child.command(
            "env",
            "--default-signal=INT",
            "TERM=" + kind,
            "SHELL=/bin/sh",
            "script",
            "-qefc",
            "stty cols 200 rows 50; exec '%s' '-Duser.home=%s' -jar '%s' query --target table"
                .formatted(Child.JAVA, home, Child.JAR),
            "/dev/null");
    terminal = new Child(script.directory(folder.toFile()));
    return terminal;
  }

  private void expect(String keys, String answer) throws IOException {
    int before = terminal.output().length();
    terminal.type(keys);
    terminal.awaitThat(
        answer, () -> Pattern.compile(answer).matcher(terminal.output().substring(before)).find());
  }
}
