package org.undercount.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;

/** Runs the examples of docs/java-api.md as they are printed. */
public final class Manual {
  private static final Pattern EXAMPLE = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL);

  private Manual() {}

  /** Compiles the class of that name in the scratch folder, and calls its one static method. */
  public static Object run(String name, Path scratch, Object... arguments)
      throws IOException, ReflectiveOperationException {
    String source =
        EXAMPLE
            .matcher(Files.readString(Path.of("docs/java-api.md")))
            .results()
            .map(match -> match.group(1))
            .filter(code -> code.contains("class " + name))
            .findFirst()
            .orElseThrow();
    Path file = Files.writeString(scratch.resolve(name + ".java"), source);
    String classPath = System.getProperty("java.class.path");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", classPath, file.toString()))
        .isZero();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {scratch.toUri().toURL()}, Manual.class.getClassLoader())) {
      Method method = loader.loadClass(name).getDeclaredMethods()[0];
      return method.invoke(null, arguments);
    }
  }
}
