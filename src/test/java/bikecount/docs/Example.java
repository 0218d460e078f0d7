package bikecount.docs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** A block of code in a page of the docs, and the block of output right after it. */
record Example(String code, String output) {
  /** The page's examples in this language, in their order. */
  static List<Example> in(String page, String language) throws IOException {
    return Pattern.compile(
            "```" + language + "\n((?:(?!```).)*)```\n\n```text\n(.*?)```", Pattern.DOTALL)
        .matcher(Files.readString(Path.of(page)))
        .results()
        .map(block -> new Example(block.group(1), block.group(2)))
        .toList();
  }
}
