package bikecount.model;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;

/** A file that cannot be an export. The message follows the file's name in a refusal. */
public final class Unreadable extends IOException {
  public Unreadable(String problem) {
    super(problem);
  }

  public static Unreadable changed() {
    return new Unreadable("it changed while it was being read.\nRun again when it is complete.");
  }

  /** The refusal for whatever stopped the reading of a file. */
  public static Refusal refusal(String file, IOException failure) {
    String message = requireNonNullElse(failure.getMessage(), "it ends too soon");
    String problem =
        failure instanceof Unreadable
            ? message
            : "it is cut short, damaged or out of reach ("
                + message
                + ").\nCheck the file and that you may read it, or download it again.";
    return Refusal.ofSource(file, problem).because(failure);
  }
}
