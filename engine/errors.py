"""The one exception that bad input raises."""

from dataclasses import dataclass

from engine.text import Text


@dataclass(frozen=True, slots=True)
class Problem:
    message: Text
    field: str = ""  # a dotted path such as "site.monthly.ambient_c.3"; empty when no one field is at fault

    def describe(self, language: str | None = "en") -> str:
        message = self.message.in_language(language)
        return f"{self.field}: {message}" if self.field else message


class InputError(ValueError):
    """Input that cannot be used, with every cause that was found. Anything else the engine raises is a bug."""

    def __init__(self, message: Text, field: str = "", others: tuple[Problem, ...] = ()) -> None:
        super().__init__(message, field, others)
        self.problems = (Problem(message, field), *others)

    def describe(self, language: str | None = "en") -> str:
        return "\n".join(problem.describe(language) for problem in self.problems)

    @property
    def text(self) -> Text:
        return Text(en=self.describe("en"), es=self.describe("es"))

    def __str__(self) -> str:
        return self.describe()
