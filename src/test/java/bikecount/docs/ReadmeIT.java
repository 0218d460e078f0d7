package bikecount.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Child;
import bikecount.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadmeIT {
  @TempDir private Path clone;

  /** JarIT holds the output of the 21-row sample, which a user may have replaced. */
  @Test
  void printsWhatTheReadmeShowsForTheExample() throws IOException {
    for (String folder : List.of("target", "docs")) {
      Files.createSymbolicLink(clone.resolve(folder), Path.of(folder).toAbsolutePath());
    }
    List<Example> examples =
        Example.in("README.md", "sh").stream()
            .filter(example -> example.code().contains("example"))
            .toList();

    assertThat(examples).hasSize(2);
    for (Example example : examples) {
      ProcessBuilder shell = Child.command("sh", "-c", example.code()).directory(clone.toFile());
      shell.environment().put("PATH", Path.of(Child.JAVA).getParent().toString());

      Outcome run = Child.run(shell).exited(example.output().contains("Alert") ? 6 : 0);

      assertThat(run.out() + run.err()).as(example.code()).isEqualTo(example.output());
    }
    assertThat(clone.resolve("datalake/example.delta.report.html"))
        .content(UTF_8)
        .contains("Made-up Bridge");
  }
}
