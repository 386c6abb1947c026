function thzrepro_worker()
% Answers calls of a user's function until the pipe of requests closes. It keeps to what Octave and MATLAB share.
    is_octave = exist('OCTAVE_VERSION', 'builtin') > 0;
    if is_octave
        % Octave would otherwise leave a file in the user's folder when a signal ends it.
        feval('crash_dumps_octave_core', false);
        more('off');
        % Octave's own keyboard would wait for ever, because a worker has no input.
        eval('function keyboard(varargin), error(''The code has no keyboard. Remove that call.''); end');
    end
    pause('off');
    % The user's "clear all" must not take these functions away.
    mlock();

    requests = -1;
    replies = -1;
    known_path = path();
    kept = containers.Map();
    while true
        requests = keep_open(requests, getenv('THZREPRO_REQUESTS'), 'r');
        [texts, arrays] = receive_message(requests);
        if isempty(texts)
            return
        end

        try
            results = {};
            notes = {};
            if strcmp(texts{1}, 'load')
                load_function(texts{2});
                known_path = path();
            else
                inputs = inputs_of(texts(4:end), arrays(3:end), kept);
                seed_generators(arrays{1}, is_octave);
                if arrays{2} == 0
                    notes = keep(feval(texts{2}, inputs{:}), kept, is_octave);
                else
                    [results, notes] = call_function(texts{2}, arrays{2}, inputs);
                end
            end
            texts = [{'done'}, notes, added_folders(known_path)];
            known_path = path();
        catch problem
            texts = {'failed', describe_error(problem)};
            results = {};
        end

        if is_octave
            feval('fflush', 1);
        end
        replies = keep_open(replies, getenv('THZREPRO_REPLIES'), 'w');
        send_message(replies, texts, results);
        if is_octave
            % MATLAB flushes by itself after each write to a file that was opened with 'w'.
            feval('fflush', replies);
        end
    end
end

function file = keep_open(file, name, mode)
% Opens a pipe at first, and again after the user's fclose('all').
    try
        is_open = file >= 0 && strcmp(fopen(file), name);
    catch
        is_open = false;
    end
    if ~is_open
        file = fopen(name, mode);
    end
end

function load_function(file)
    [folder, name] = fileparts(file);
    addpath(folder);
    % This makes the interpreter read the file, so that a syntax error shows now.
    count = nargin(name); %#ok<NASGU>
end

function seed_generators(seed, is_octave)
    if is_octave
        % Octave has a generator for each distribution, and equal seeds would tie their numbers together.
        generators = {'rand', 'randn', 'rande', 'randg', 'randp'};
        for index = 1:numel(generators)
            feval(generators{index}, 'state', [seed, index]);
        end
    else
        rng(seed, 'twister');
    end
end

function inputs = inputs_of(texts, inputs, kept)
% Each input has three texts: its keyword, its kind and its text. CodeCall.cs writes them.
    for index = find(~cellfun('isempty', texts(2:3:end)))
        text = char(texts{3 * index});
        switch texts{3 * index - 1}
            case 'switch'
                inputs{index} = logical(inputs{index});
            case 'rng'
                % The generators are seeded already. This is a further seed, of the size that rng() takes.
                inputs{index} = mod(inputs{index}, 2^32);
            case 'prepared'
                if ~isKey(kept, text)
                    kept(text) = load(text);
                end
                saved = kept(text);
                inputs{index} = saved.value;
            otherwise
                inputs{index} = text;
        end
    end
end

function notes = keep(value, kept, is_octave)
% Keeps what prepare has returned. The other workers load it from a file.
    file = fullfile(fileparts(mfilename('fullpath')), sprintf('prepared%d.mat', kept.Count));
    if is_octave
        save('-binary', file, 'value');
    else
        save(file, 'value', '-v7.3');
    end
    saved.value = value;
    kept(file) = saved; %#ok<NASGU>
    notes = {['kept', char(0), file]};
end

function [results, notes] = call_function(name, count, inputs)
    results = cell(1, count);
    [results{:}] = feval(name, inputs{:});
    notes = {};
    if count == 1 && isstruct(results{1}) && isscalar(results{1}) && isfield(results{1}, 'H')
        [results, notes] = split_struct(results{1});
    end
    for index = 1:numel(results)
        if ~isnumeric(results{index}) && ~islogical(results{index})
            error('It returned a %s that is not an array of numbers.', class(results{index}));
        end
        results{index} = double(full(results{index}));
    end
end

function [results, notes] = split_struct(returned)
% H comes first, and then each further array, with a note that names it.
    results = {returned.H};
    notes = {};
    for field = fieldnames(returned)'
        value = returned.(field{1});
        if ~strcmp(field{1}, 'H') && (isnumeric(value) || islogical(value))
            results{end + 1} = value; %#ok<AGROW>
            notes{end + 1} = ['array', char(0), field{1}]; %#ok<AGROW>
        end
    end
end

function notes = added_folders(known_path)
    notes = {};
    if strcmp(path(), known_path)
        return
    end
    folders = setdiff(strsplit(path(), pathsep()), strsplit(known_path, pathsep()));
    for index = 1:numel(folders)
        notes{end + 1} = ['folder', char(0), folders{index}]; %#ok<AGROW>
    end
end

function text = describe_error(problem)
    text = ['error: ', strtrim(problem.message)];
    for index = 1:numel(problem.stack)
        frame = problem.stack(index);
        if ~isempty(strfind(frame.file, 'thzrepro_worker'))
            break
        end
        text = sprintf('%s\n  in %s (%s, line %d)', text, frame.name, frame.file, frame.line);
    end
end

function [texts, arrays] = receive_message(pipe)
% Message.cs describes the format. There are no texts when the pipe has closed.
    texts = {};
    arrays = {};
    total = fread(pipe, 1, 'double');
    if isempty(total)
        return
    end
    numbers = fread(pipe, total, 'double');
    if numel(numbers) < total
        return
    end

    texts = cell(1, numbers(1));
    at = 2;
    for index = 1:numel(texts)
        count = numbers(at);
        if count > 0
            texts{index} = native2unicode(uint8(numbers(at + 1:at + count)'), 'UTF-8');
        end
        at = at + 1 + count;
    end

    arrays = cell(1, numbers(at));
    at = at + 1;
    for index = 1:numel(arrays)
        is_complex = numbers(at) == 1;
        axis_count = numbers(at + 1);
        shape = numbers(at + 2:at + 1 + axis_count)';
        at = at + 2 + axis_count;
        count = numbers(at);
        % Whole numbers stay doubles, because MATLAB's integers would round everything that they touch.
        values = numbers(at + 1:at + count);
        at = at + 1 + count;
        if is_complex
            values = complex(values, numbers(at:at + count - 1));
            at = at + count;
        end
        % A vector is a column, as in an exported file.
        if axis_count < 2
            shape = [count, 1];
        end
        arrays{index} = reshape(values, shape);
    end
end

function send_message(pipe, texts, arrays)
    numbers = numel(texts);
    for index = 1:numel(texts)
        % Octave keeps its text in UTF-8 already.
        letters = texts{index};
        if exist('OCTAVE_VERSION', 'builtin') == 0
            letters = unicode2native(letters, 'UTF-8');
        end
        numbers = [numbers; numel(letters); double(letters(:))]; %#ok<AGROW>
    end
    numbers = [numbers; numel(arrays)];
    for index = 1:numel(arrays)
        array = arrays{index};
        numbers = [numbers; 1; ndims(array); size(array)'; numel(array); real(array(:)); imag(array(:))]; %#ok<AGROW>
    end
    fwrite(pipe, [numel(numbers); numbers], 'double');
end
