// Prints each type of a folder as "path#Type", then "path#Type > path#Interface" wherever go/types says that one
// implements another. Dependencies need not be present. Usage: go run go-implementations.go FOLDER IMPORT_PATH
package main

import (
	"fmt"
	"go/ast"
	"go/build"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

var (
	root, module = os.Args[1], os.Args[2]
	positions    = token.NewFileSet()
	standard     = importer.ForCompiler(positions, "source", nil)
	packages     = map[string]*types.Package{}
)

type loader struct{}

func (loader) Import(path string) (*types.Package, error) {
	if !strings.HasPrefix(path+"/", module+"/") {
		if strings.Contains(strings.Split(path, "/")[0], ".") {
			return nil, fmt.Errorf("%s is a dependency", path)
		}
		return standard.Import(path)
	}
	if known := packages[path]; known != nil {
		return known, nil
	}
	found, err := build.ImportDir(filepath.Join(root, path[len(module):]), 0)
	if err != nil {
		return nil, err
	}
	var files []*ast.File
	for _, name := range found.GoFiles {
		file, _ := parser.ParseFile(positions, filepath.Join(found.Dir, name), nil, 0)
		files = append(files, file)
	}
	config := types.Config{Importer: loader{}, IgnoreFuncBodies: true, Error: func(error) {}}
	packages[path], _ = config.Check(path, positions, files, nil)
	return packages[path], nil
}

func idOf(name *types.TypeName) string {
	path, _ := filepath.Rel(root, positions.Position(name.Pos()).Filename)
	return path + "#" + name.Name()
}

func main() {
	build.Default.CgoEnabled = false
	filepath.WalkDir(root, func(path string, entry fs.DirEntry, _ error) error {
		if entry.Name() == "testdata" {
			return fs.SkipDir
		}
		if entry.IsDir() {
			loader{}.Import(module + path[len(root):])
		}
		return nil
	})
	var names []*types.TypeName
	for _, one := range packages {
		for _, key := range one.Scope().Names() {
			if name, ok := one.Scope().Lookup(key).(*types.TypeName); ok && !name.IsAlias() {
				names = append(names, name)
				fmt.Println(idOf(name))
			}
		}
	}
	for _, above := range names {
		contract, ok := above.Type().Underlying().(*types.Interface)
		for _, below := range names {
			if !ok || contract.NumMethods() == 0 || types.IsInterface(below.Type()) {
				continue
			}
			// A type that rests on a missing import fits every interface.
			pointer := types.NewPointer(below.Type())
			if types.NewMethodSet(pointer).Len() > 0 && types.Implements(pointer, contract) {
				fmt.Println(idOf(below), ">", idOf(above))
			}
		}
	}
}
