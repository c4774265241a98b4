import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;

/** Checks each line of standard input with the manual's class, and prints the outcomes. */
public final class Drive {
  public static void main(String[] args) throws Exception {
    Rules rules = new Rules(args[0]);
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String body; (body = input.readLine()) != null; ) {
      try {
        rules.check(body);
        System.out.println("[\"accepted\"]");
      } catch (Rules.Invalid invalid) {
        System.out.println("[\"invalid\"," + invalid.answer + "]");
      } catch (IOException unchecked) {
        System.out.println("[\"unchecked\"]");
      }
    }
  }
}
