package bikecount.cluster;

import bikecount.BikeCountJob;
import java.util.ArrayList;
import java.util.List;

/** Runs several command lines under one spark-submit, since each start of Spark takes long. */
public final class ManyCommands {
  static final String NEXT = "--then";

  private ManyCommands() {}

  /** Prints {@link #NEXT} after the output of each command, and stops at the first that fails. */
  public static void main(String[] args) {
    List<String> command = new ArrayList<>();
    for (String word : args) {
      if (word.equals(NEXT)) {
        BikeCountJob.main(command.toArray(String[]::new));
        System.out.println(NEXT);
        command.clear();
      } else {
        command.add(word);
      }
    }
  }
}
