/** A Flask service with a Go worker, a container and CI: the facts that the shop lacks. */
export const LENDING: Record<string, string> = {
	'README.md': '# Lending\n\nLending is a service that lends books and reminds late readers.\n',
	'pyproject.toml': `[project]
name = "lending"
dependencies = ["flask>=3.0", "sqlalchemy>=2.0", "requests>=2.31"]

[project.scripts]
lending = "lending.app:main"
`,
	'.env.example': 'DATABASE_URL=sqlite:///lending.db\nLOAN_DAYS=21\n',
	Dockerfile: 'FROM python:3.12\nCOPY . /app\nRUN pip install /app\nCMD ["lending"]\n',
	'.github/workflows/ci.yml': `on: push
jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - run: pytest
`,
	'lending/__init__.py': '"""Lends books."""\nfrom .loans import lend\n',
	'lending/config.py': `import os

LOAN_DAYS = int(os.environ.get("LOAN_DAYS", "21"))
MAX_LOANS = 5
`,
	'lending/app.py': `from flask import Flask, request

from .loans import lend

app = Flask(__name__)


@app.post("/loans")
def create_loan():
    """Lends the book that the request names."""
    loan = lend(request.json["reader"], request.json["book"])
    return {"days": loan.days}


def main():
    app.run()
`,
	'lending/loans.py': `from . import config
from .models import Loan


def lend(reader, book):
    """Starts a loan, unless the reader has too many."""
    if len(reader.loans) >= config.MAX_LOANS:
        raise ValueError("Too many loans")
    # FIXME: the book may be out already
    return Loan(book=book, days=config.LOAN_DAYS)
`,
	'lending/models.py': `from sqlalchemy import Column, ForeignKey, Integer, String
from sqlalchemy.orm import DeclarativeBase, relationship

from . import loans


class Base(DeclarativeBase):
    pass


class Book(Base):
    __tablename__ = "books"
    id = Column(Integer, primary_key=True)
    title = Column(String, nullable=False)


class Loan(Base):
    __tablename__ = "loans"
    id = Column(Integer, primary_key=True)
    days = Column(Integer)
    book_id = Column(Integer, ForeignKey("books.id"))
    book = relationship("Book")
`,
	'tests/test_loans.py': `from lending.loans import lend


def test_a_loan_lasts_three_weeks(reader):
    assert lend(reader, None).days == 21
`,
	'reminder/go.mod': 'module example.com/reminder\n\ngo 1.22\n',
	'reminder/main.go': `// Command reminder writes to readers who are late.
package main

import "fmt"

func main() {
	fmt.Println(message(3))
}

func message(days int) string {
	return fmt.Sprintf("You are %d days late", days)
}
`,
};
